/* SPDX-License-Identifier: GPL-2.0-only */
/* Random content for any panel: pixels if it has a framebuffer, text if it has /dev/lcd. */
#ifndef LCDTEST_CONTENT_H
#define LCDTEST_CONTENT_H

#include "lcdtest.h"

/* Loads the panel's module, and leaves the panel unbound, powered up afresh and without a fault. */
void panel_power_up(const char *panel);
/* Binds a panel until the test ends. */
void panel_bind_for_test(const char *panel);
/* Both of those, with no other panel bound on the way. */
void panel_bind_alone(const char *panel);

/* Draws something new and waits for the transfer. Text may come with a visible @cursor. */
int content_try_draw(const char *panel, bool cursor);
void content_draw(const char *panel, bool cursor);

/* NULL if the panel shows what was last drawn, whether that failed or not; else what is wrong. */
const char *content_flaw(const char *panel);

#define CHECK_CONTENT(panel) do {			\
	const char *flaw_ = content_flaw(panel);	\
							\
	CHECK_MSG(!flaw_, "%s", flaw_);			\
} while (0)

#endif

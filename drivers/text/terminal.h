/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TEXT_TERMINAL_H
#define GPIOLCD_TEXT_TERMINAL_H

#include "screen.h"
#include "span.h"

/**
 * struct text_terminal - what a terminal's sequences remember; all zero at start
 * @last_printed: the character to repeat, or 0
 * @saved: the members of &struct text_screen that make up the saved cursor
 */
struct text_terminal {
	u32 last_printed;
	struct {
		unsigned int x;
		unsigned int y;
		bool row_filled;
		bool scroll_due;
		u8 attr;
	} saved;
};

void text_terminal_escape(struct text_terminal *terminal, struct text_screen *screen, u8 final);
void text_terminal_control(struct text_terminal *terminal, struct text_screen *screen,
			   struct text_span parameters, u8 final);

#endif

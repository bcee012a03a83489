/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's console on a panel. */
#ifndef LCDTEST_CONSOLE_H
#define LCDTEST_CONSOLE_H

#include "lcdtest.h"

/* Puts a virtual terminal on the panel and in front, blank, with no cursor. Gives its fd. */
int console_open(const char *panel, unsigned int tty);
/* The glass must show what the terminal in front holds, in its font, with @text among it. */
void console_check_glass(const char *panel, const char *text);

#endif

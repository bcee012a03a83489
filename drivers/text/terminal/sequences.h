/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SEQUENCES_H
#define GPIOLCD_SEQUENCES_H

#include "screen.h"
#include "span.h"

/**
 * struct gpiolcd_terminal - what a terminal's sequences remember; all zero at start
 * @last_printed: the character to repeat, or 0
 * @saved: the members of &struct gpiolcd_screen that make up the saved cursor
 */
struct gpiolcd_terminal {
	u32 last_printed;
	struct {
		unsigned int x;
		unsigned int y;
		bool row_filled;
		bool scroll_due;
		u8 attr;
	} saved;
};

void gpiolcd_sequence_escape(struct gpiolcd_terminal *terminal, struct gpiolcd_screen *screen,
			     u8 final);
void gpiolcd_sequence_control(struct gpiolcd_terminal *terminal, struct gpiolcd_screen *screen,
			      struct gpiolcd_span parameters, u8 final);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The record in a panel's "cells" file, shared with the tests that read it. */
#ifndef LCDSIM_CELL_H
#define LCDSIM_CELL_H

#include <linux/types.h>

#define SIM_CELL_CURSOR		0x01	/* the cursor's bar is here */
#define SIM_CELL_BLINK		0x02	/* the blinking cursor is here */
#define SIM_CELL_USER_GLYPH	0x04	/* the pattern comes from CG RAM */

struct sim_cell {
	__u8 code;
	__u8 flags;
	__u8 attribute;		/* T6963C in attribute mode, else 0 */
	__u8 pattern[11];	/* top row first, rightmost dot in bit 0, no cursor */
};

#endif

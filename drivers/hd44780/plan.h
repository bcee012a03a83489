/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD44780_PLAN_H
#define HD44780_PLAN_H

#include <linux/types.h>

#include "commands.h"

/* In the shadow, a value that is not known; in a wanted state, one that is of no concern. */
#define HD44780_NONE			(-1)

/**
 * struct hd44780_state - all that a chip holds
 * @function: the function set command
 * @control: the display control command
 * @shift: columns that the display is shifted left
 * @address: the address counter, which is also where the cursor shows
 * @ram: both RAMs; addresses that do not exist are %HD44780_NONE
 */
struct hd44780_state {
	s16 function;
	s16 control;
	s16 shift;
	s16 address;
	s16 ram[HD44780_RAM_END];
};

/* A write is a command, or with this flag a byte for the RAM. */
#define HD44780_DATA			0x100

/* At worst 64 + 80 bytes of RAM, 40 shifts and two dozen other commands. */
#define HD44780_PLAN_MAX		HD44780_RAM_END

/* The writes, and the address counter after them. */
struct hd44780_plan {
	unsigned int count;
	int address;
	u16 writes[HD44780_PLAN_MAX];
};

static inline unsigned int hd44780_line_cells(const struct hd44780_state *state)
{
	return state->function & HD44780_FUNCTION_TWO_LINES ? HD44780_LINE_CELLS : HD44780_CELLS;
}

void hd44780_state_forget(struct hd44780_state *state);
void hd44780_plan_show(struct hd44780_plan *plan, const struct hd44780_state *shadow,
		       const struct hd44780_state *want, unsigned int clear_cost);

#endif

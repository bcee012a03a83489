/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963_PLAN_H
#define T6963_PLAN_H

#include "writer.h"

struct gpiolcd_canvas;

/**
 * struct t6963_plan - the graphic layer: a window on rows of RAM from address 0
 * @font_width: pixels in a byte, 6 or 8
 * @pitch: bytes in a row
 * @ram_size: bytes of RAM on the module, for both layers and both halves
 * @halves: 2 with dual scan, else 1. All that follows is for each half.
 * @rows: in the window
 * @ram_rows: in the RAM that the layer has, at least @rows
 * @top: the row of RAM at which the window begins
 * @wanted: the bytes of the window
 * @shadow: the bytes of the RAM
 * @wanted_hash: scratch, for each row
 * @shown_hash: likewise
 * @changes: likewise
 */
struct t6963_plan {
	unsigned int font_width, pitch;
	u32 ram_size;
	unsigned int halves, rows, ram_rows;
	unsigned int top;
	u8 *wanted;
	u16 *shadow;
	u32 wanted_hash[T6963_MAX_LINES];
	u32 shown_hash[T6963_MAX_LINES];
	u8 changes[T6963_MAX_LINES];
};

static inline unsigned int t6963_plan_wanted_count(const struct t6963_plan *plan)
{
	return plan->halves * plan->rows * plan->pitch;
}

static inline unsigned int t6963_plan_shadow_count(const struct t6963_plan *plan)
{
	return plan->halves * plan->ram_rows * plan->pitch;
}

void t6963_plan_forget(struct t6963_plan *plan);
void t6963_plan_show(struct t6963_plan *plan, const struct gpiolcd_canvas *canvas,
		     struct t6963_writer *writer, u32 *graphic_home);

#endif

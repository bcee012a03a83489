/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KS0108_PLAN_H
#define KS0108_PLAN_H

#include <linux/types.h>

#include "commands.h"

struct gpiolcd_canvas;

#define KS0108_UNKNOWN	0xff

/* What a chip's registers hold, each maybe KS0108_UNKNOWN, and what it is still owed. */
struct ks0108_progress {
	u8 display, start_line, page, column;
	u8 wanted_display, wanted_start_line;
	u8 repeat;			/* a command to send again, or 0 */
	u64 dirty[KS0108_PAGES];	/* a bit for each column */
};

/**
 * struct ks0108_plan - one chip's shadow, and the way to bring it up to date
 * @ram: as it will be once @progress has nothing left. A word is a column and
 *	bit N is line N, so that byte N is page N and scrolling is a rotation.
 * @ram_known: false until the whole RAM has been planned for
 * @progress: the writes that are left
 */
struct ks0108_plan {
	u64 ram[KS0108_SIDE];
	bool ram_known;
	struct ks0108_progress progress;
};

struct ks0108_step {
	bool is_data;
	u8 value;
};

void ks0108_plan_forget(struct ks0108_plan *plan);
void ks0108_plan_show(struct ks0108_plan *plan, const struct gpiolcd_canvas *canvas,
		      unsigned int left, unsigned int top);
void ks0108_plan_hide(struct ks0108_plan *plan);
bool ks0108_plan_is_done(const struct ks0108_plan *plan);
bool ks0108_plan_next(struct ks0108_plan *plan, struct ks0108_step *step);

#endif

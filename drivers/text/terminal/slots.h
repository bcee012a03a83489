/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SLOTS_H
#define GPIOLCD_SLOTS_H

#include "state.h"

void gpiolcd_slots_define(struct gpiolcd_screen *screen, unsigned int index,
			  const u8 *rows, unsigned int count);
void gpiolcd_slots_set_font(struct gpiolcd_screen *screen, bool large_font, bool two_lines);
bool gpiolcd_slots_settle(struct gpiolcd_screen *screen);
bool gpiolcd_slots_commit(struct gpiolcd_screen *screen);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SCREEN_H
#define GPIOLCD_SCREEN_H

#include "state.h"

void gpiolcd_screen_init(struct gpiolcd_screen *screen, const struct gpiolcd_screen_config *config,
			 struct gpiolcd_cell *cells);
void gpiolcd_screen_reset(struct gpiolcd_screen *screen);
void gpiolcd_screen_clear(struct gpiolcd_screen *screen);
void gpiolcd_screen_move(struct gpiolcd_screen *screen, unsigned int x, unsigned int y);
void gpiolcd_screen_set_column(struct gpiolcd_screen *screen, unsigned int x);
void gpiolcd_screen_catch_up(struct gpiolcd_screen *screen);
void gpiolcd_screen_newline(struct gpiolcd_screen *screen);
struct gpiolcd_cell *gpiolcd_screen_print(struct gpiolcd_screen *screen, u32 ch);
void gpiolcd_screen_backspace(struct gpiolcd_screen *screen);
void gpiolcd_screen_erase(struct gpiolcd_screen *screen, unsigned int from, unsigned int to);
void gpiolcd_screen_erase_columns(struct gpiolcd_screen *screen, unsigned int from,
				  unsigned int to);
void gpiolcd_screen_erase_right(struct gpiolcd_screen *screen);
void gpiolcd_screen_slide(struct gpiolcd_screen *screen, unsigned int from, unsigned int to,
			  int by);
void gpiolcd_screen_shift(struct gpiolcd_screen *screen, bool left);
size_t gpiolcd_screen_to_utf8(const struct gpiolcd_screen *screen, char *buf, size_t size);

#endif

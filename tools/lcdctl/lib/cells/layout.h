/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "grid.h"

/**
 * struct layout - how text goes onto a grid
 * @grid: that grid
 * @height: rows to a line; above 1, the lines are of big digits
 * @wrap: whether a long line continues on the next
 */
struct layout {
	struct grid *grid;
	int height;
	bool wrap;
};

/* The number of lines that show at once. */
int layout_room(const struct layout *layout);

/* In cells. */
int layout_width(const struct layout *layout, const char *line);

/* Splits what decode_text() gives into lines, and wraps them. Their last spaces are dropped. */
GPtrArray *layout_split(const struct layout *layout, const char *text);

/* Puts a line in its place, from column @x, which may be left of the grid. */
void layout_put(const struct layout *layout, int place, int x, const char *line);

void layout_show(const struct layout *layout);

#endif

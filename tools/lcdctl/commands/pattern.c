// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl pattern */

#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "lib/panel/device.h"

/* What one KS0108 drives. */
#define BLOCK 64

/*
 * The number tells which chip a block went to. The diagonal takes each data line in
 * turn, whether a byte is a column or a row, so crossed lines put kinks into it.
 */
static void draw_block(struct bitmap *card, int left, int top, int number)
{
	char label[12];

	snprintf(label, sizeof(label), "%d", number);
	bitmap_text(card, left + 38, top + 6, number < 10 ? 3 : 2, label);
	for (int i = 0; i < BLOCK; i++)
		bitmap_fill(card, left + i, top + i, 1, 1);
	bitmap_fill(card, left + 8, top + 40, 16, 16);
}

static struct bitmap *draw_card(int width, int height)
{
	struct bitmap *card = bitmap_new(width, height);
	int number = 1;

	for (int y = 0; y < height; y += BLOCK)
		for (int x = 0; x < width; x += BLOCK)
			draw_block(card, x, y, number++);

	bitmap_fill(card, 0, 0, width, 1);
	bitmap_fill(card, 0, height - 1, width, 1);
	bitmap_fill(card, 0, 0, 1, height);
	bitmap_fill(card, width - 1, 0, 1, height);

	return card;
}

/* Each row has its number at both ends, and the alphabet runs on between them. */
static char *write_card(unsigned int columns, unsigned int rows)
{
	GString *card = g_string_new(NULL);
	unsigned int letter = 0;

	for (unsigned int row = 1; row <= rows; row++) {
		for (unsigned int column = 1; column <= columns; column++) {
			bool edge = column == 1 || column == columns;

			g_string_append_c(card, edge ? '0' + row % 10 : 'A' + letter++ % 26);
		}
		if (row < rows)
			g_string_append_c(card, '\n');
	}

	return g_string_free(card, FALSE);
}

static int pattern(char **operands)
{
	const struct panel *panel = panel_choose(NEED_DEVICE);

	if (panel->fb)
		framebuffer_write(panel, draw_card(panel->width, panel->height));
	else
		lcd_write(panel, write_card(panel->columns, panel->rows));

	return EXIT_SUCCESS;
}

const struct command pattern_command = {
	.name = "pattern",
	.summary = "Show a test card on which each kind of miswiring looks different.",
	.options = (const GOptionEntry[]) { PANEL_OPTION, { } },
	.run = pattern,
};

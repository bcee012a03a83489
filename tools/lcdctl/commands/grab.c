// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl grab */

#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "lib/panel/device.h"
#include "lib/picture/image.h"
#include "lib/sysfs.h"

static char *read_text(const struct panel *panel)
{
	char *text = sysfs_read(panel->sysfs, "text", NULL);

	if (!text)
		die_of_errno(panel->sysfs);

	return g_utf8_make_valid(text, -1);
}

static struct bitmap *draw_cells(const struct panel *panel)
{
	struct bitmap *bitmap = bitmap_new(panel->columns * CELL_WIDTH, panel->rows * CELL_HEIGHT);

	bitmap_text(bitmap, 0, 0, 1, read_text(panel));

	return bitmap;
}

/* A terminal's cell is about two pixels high. */
static void print_bitmap(const struct bitmap *bitmap)
{
	static const char *const blocks[2][2] = { { " ", "▄" }, { "▀", "█" } };

	for (int y = 0; y < bitmap->height; y += 2) {
		for (int x = 0; x < bitmap->width; x++)
			fputs(blocks[bitmap_get(bitmap, x, y)][bitmap_get(bitmap, x, y + 1)],
			      stdout);
		putchar('\n');
	}
}

static int grab(char **operands)
{
	const struct panel *panel = panel_choose(NEED_DEVICE);

	if (operands[0]) {
		image_save_png(panel->fb ? framebuffer_read(panel) : draw_cells(panel),
			       operands[0]);
		return EXIT_SUCCESS;
	}

	if (panel->fb)
		print_bitmap(framebuffer_read(panel));
	if (panel->lcd)
		fputs(read_text(panel), stdout);

	return EXIT_SUCCESS;
}

const struct command grab_command = {
	.name = "grab",
	.operands = "[FILE]",
	.summary = "Print what a panel should be showing, or save it as a PNG file.",
	.most = 1,
	.options = (const GOptionEntry[]) { PANEL_OPTION, { } },
	.run = grab,
};

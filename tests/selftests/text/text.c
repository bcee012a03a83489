// SPDX-License-Identifier: GPL-2.0-only
#include "text.h"

static struct sim_text text;

void text_begin(const char *panel)
{
	if (!file_exists("/sys/module/gpio_pcf857x"))
		module_load("gpio-pcf857x");
	if (!file_exists("/sys/bus/platform/drivers/" DRIVER))
		module_load(DRIVER);

	panel_print(panel, "\n\e%G\e[LI");
	sim_reset_counters(panel);
}

const char *text_rows(const char *panel)
{
	unsigned int row, rows = sim_get(panel, "rows");
	const char *all = sim_row(panel, 0);

	for (row = 1; row < rows; row++)
		all = format("%s|%s", all, sim_row(panel, row));

	return all;
}

const struct sim_cell *text_cell(const char *panel, unsigned int x, unsigned int y)
{
	sim_read_text(panel, &text);

	return &text.cell[y][x];
}

const char *text_cursors(const char *panel)
{
	const char *all = "";
	unsigned int x, y;

	sim_read_text(panel, &text);
	for (y = 0; y < text.rows; y++)
		for (x = 0; x < text.columns; x++)
			if (text.cell[y][x].flags & SIM_CELL_CURSOR)
				all = format("%s%s%u,%u", all, *all ? " " : "", x, y);

	return all;
}

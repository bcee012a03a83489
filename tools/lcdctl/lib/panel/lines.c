// SPDX-License-Identifier: GPL-2.0-only
/* Follows a node's *-gpios properties to the GPIO controllers. */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/cli.h"
#include "lib/sysfs.h"
#include "lines.h"

#define GPIO_ACTIVE_LOW 1

struct chip {
	char *device;
	char *compatible;
	struct expander *expander;
	unsigned int cells;
};

static struct chip find_chip(guint32 phandle)
{
	char **folders = sysfs_glob("/sys/bus/gpio/devices", "*");
	struct chip chip = { .compatible = "", .cells = 2 };

	for (char **folder = folders; *folder && !chip.device; folder++) {
		if (sysfs_cell(*folder, "of_node/phandle") != phandle)
			continue;
		chip.device = g_strconcat("/dev", strrchr(*folder, '/'), NULL);
		chip.compatible = sysfs_read(*folder, "of_node/compatible", NULL) ?: "";
		chip.cells = sysfs_cell(*folder, "of_node/#gpio-cells");
	}
	g_strfreev(folders);

	if (!chip.device) {
		chip.expander = expander_find(phandle);
		chip.device = chip.expander ? chip.expander->device : NULL;
	}

	return chip;
}

/* Returns how many cells the specifier has. */
static size_t add_line(struct lines *lines, const guint32 *cells, size_t available)
{
	struct chip chip = find_chip(GUINT32_FROM_BE(cells[0]));
	struct line *line;

	if (!chip.cells || chip.cells >= available || lines->count == MAX_LINES)
		errx(EXIT_FAILURE, "the panel's GPIO properties are malformed. Check its overlay.");

	line = &lines->line[lines->count++];
	line->chip = chip.device;
	line->expander = chip.expander;
	line->offset = GUINT32_FROM_BE(cells[1]);
	line->active_low = chip.cells > 1 && GUINT32_FROM_BE(cells[chip.cells]) & GPIO_ACTIVE_LOW;
	line->header_pin = header_pin(chip.compatible, line->offset);
	if (line->expander) {
		line->gpio = expander_open_pin(line->expander, line->offset);
	} else if (line->chip) {
		line->gpio = gpio_open(line->chip, line->offset);
		if (!line->gpio && errno != EINVAL)
			die_of_errno(line->chip);
	}

	return 1 + chip.cells;
}

void *lines_property(const struct panel *panel, const struct signal *signal, size_t *size)
{
	char file[64];

	g_snprintf(file, sizeof(file), "of_node/%s", signal->property);

	return sysfs_read(panel->sysfs, file, size);
}

static void add_signal(struct lines *lines, const struct panel *panel, const struct signal *signal)
{
	unsigned int first = lines->count, count, number;
	size_t size = 0;
	guint32 *cells = lines_property(panel, signal, &size);

	for (size_t at = 0; at < size / sizeof(*cells);)
		at += add_line(lines, cells + at, size / sizeof(*cells) - at);
	g_free(cells);

	count = lines->count - first;
	/* A narrow bus is the upper half of a wide one. */
	number = signal->role != SIGNAL_DATA ? 1 : count == 4 ? 4 : 0;
	for (struct line *line = &lines->line[first]; line < &lines->line[lines->count]; line++) {
		line->name = g_strdup_printf(count > 1 ? "%s%u" : "%s", signal->name, number++);
		line->role = signal->role;
		/* sysfs knows the address to be taken, but not by whom. */
		if (line->expander && line->gpio && panel->driver)
			line->gpio->holder = panel->name;
		line->panel_pin = model_pin(panel->model, line->name);
	}
}

struct lines *lines_find(const struct panel *panel)
{
	struct lines *lines = g_new0(struct lines, 1);

	for (const struct signal *signal = panel->model->controller->signals; signal->name;
	     signal++)
		add_signal(lines, panel, signal);

	return lines;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Changes the running system's device tree, through Raspberry Pi's dtoverlay and dtparam. */

#include <stdio.h>
#include <string.h>

#include "lib/panel/i2c-scan.h"
#include "lib/sysfs.h"
#include "running.h"
#include "start.h"

/* udev loads drivers in the background. */
#define TRIES		30
#define PAUSE_US	100000

void start_i2c(const struct entry *entry)
{
	const char *node = running_node(entry->i2c_bus);

	if (!i2c_adapter(node) && g_str_equal(entry->i2c_bus, HEADER_I2C) &&
	    run_program(NULL, "dtparam", HEADER_I2C "=on"))
		for (int i = 0; i < TRIES && !i2c_adapter(node); i++)
			g_usleep(PAUSE_US);
	run_program(NULL, "modprobe", "i2c-dev");
}

/* dtoverlay lists "INDEX:  OVERLAY  PARAMETER=VALUE ...". A panel is named after one of them. */
static void unload(const char *name)
{
	char *list, overlay[64], index[16];

	if (!run_program(&list, "dtoverlay", "-l"))
		return;
	for (char **row = g_strsplit(list, "\n", 0); *row; row++) {
		const char *given = g_strrstr(*row, " node_name=");

		if (sscanf(*row, "%15[0-9]: %63s", index, overlay) != 2)
			continue;
		if (given)
			sscanf(given, " node_name=%63s", overlay);
		if (g_str_equal(overlay, name)) {
			run_program(NULL, "dtoverlay", "-r", index);
			return;
		}
	}
}

void stop_entry(const struct entry *entry)
{
	if (entry->bus)
		run_program(NULL, "dtparam", g_strconcat(entry->name, "=off", NULL));
	else
		unload(entry->panel ? entry->panel->name : entry->name);
}

static char *held_pin(const struct entry *entry)
{
	const char *chip = running_gpio_chip("gpio");

	for (unsigned int gpio = 0; chip && gpio < 64; gpio++) {
		bool wanted = entry->gpios >> gpio & 1;
		char *holder = wanted ? running_pin_holder(chip, gpio, NULL) : NULL;

		if (holder)
			return g_strdup_printf("%s still holds GPIO %u", holder, gpio);
	}

	return NULL;
}

static const char *load(const struct config *config, const struct entry *entry)
{
	char *path = config_overlay_path(config, entry->name);
	char *obstacle = held_pin(entry);
	GPtrArray *argv = g_ptr_array_new();

	if (obstacle)
		return obstacle;
	if (!g_find_program_in_path("dtoverlay"))
		return "this system has no dtoverlay command";

	/* By its path, as dtoverlay knows nothing of overlay_prefix. */
	g_ptr_array_add(argv, "dtoverlay");
	g_ptr_array_add(argv, "-d");
	g_ptr_array_add(argv, g_path_get_dirname(path));
	g_ptr_array_add(argv, path);
	g_ptr_array_extend(argv, entry->parameters, NULL, NULL);
	g_ptr_array_add(argv, NULL);
	if (!run_words(&obstacle, (const char **)argv->pdata))
		return g_strconcat("dtoverlay says: ", obstacle, NULL);

	return NULL;
}

static struct panel *wait_for_driver(const char *name)
{
	struct panel *panel = running_panel(name);

	/* A probe that failed earlier is not tried again by itself. */
	if (panel && !panel->driver && run_program(NULL, "modprobe", panel_module(panel)))
		sysfs_write("/sys/bus/platform", "drivers_probe", name);

	for (int i = 0; i < TRIES; i++) {
		panel = running_panel(name);
		if (!panel || panel->fb || panel->lcd)
			break;
		g_usleep(PAUSE_US);
	}

	return panel;
}

struct panel *start_panel(const struct config *config, const struct entry *entry,
			  const char **obstacle)
{
	const char *name = entry->panel->name;
	const struct panel *panel = running_panel(name);

	*obstacle = NULL;
	if (panel && running_difference(panel, entry)) {
		unload(name);
		panel = running_panel(name);
		if (panel)
			*obstacle = "the firmware has loaded it with other parameters";
	}
	if (!panel)
		*obstacle = load(config, entry);
	if (*obstacle)
		return NULL;

	*obstacle = "the kernel has not made its device";

	return wait_for_driver(name);
}

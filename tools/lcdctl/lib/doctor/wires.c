// SPDX-License-Identifier: GPL-2.0-only
/* The links of lcdctl doctor that lead to the panel: its GPIOs, or its address on an I2C bus. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/boot/running.h"
#include "lib/panel/i2c-scan.h"
#include "lib/panel/lines.h"
#include "lib/sysfs.h"
#include "links.h"

#define AS_ROOT "sudo lcdctl doctor"

/* The folder of the I2C chip that has the panel's data lines, or NULL. */
static char *expander_of(const struct panel *panel)
{
	char *node = running_node_with(sysfs_cell(panel->sysfs, "of_node/data-gpios"));
	const char *compatible = node ? sysfs_read(node, "compatible", NULL) : NULL;

	return compatible && (strstr(compatible, ",pcf857") || strstr(compatible, ",mcp230")) ?
	       node : NULL;
}

static void check_clashes(const struct patient *patient)
{
	for (struct entry **other = patient->entries; patient->entry && *other; other++) {
		const char *clash = entry_clash(patient->entry, *other);
		bool both_apply = (*other)->line->applies == APPLIES;

		if (clash && !same_panel(patient->entry, *other) &&
		    (both_apply || !patient->panel->driver))
			broken(setup_again(patient, "--fix"), "%s", clash);
	}
}

static void check_line(const struct patient *patient, const struct line *line)
{
	const struct panel *panel = patient->panel;
	const char *holder;

	if (!line->chip)
		broken("sudo dmesg | grep -i gpio", "the GPIO controller of %s has no driver.",
		       line->name);
	if (!line->gpio)
		broken(g_strconcat("# Correct that in this command:\n", setup_again(patient, ""),
				   NULL), "%s is on GPIO %u, which does not exist.", line->name,
		       line->offset);

	holder = running_pin_holder(line->chip, line->offset, panel->driver ? panel->name : NULL);
	if (holder)
		broken(g_strdup_printf("# If config.txt had that until now:\nsudo reboot\n%s%s.",
				       "# Or else move the panel's pin, or stop ", holder),
		       "%s is on GPIO %u, which %s holds.", line->name, line->offset, holder);
}

const char *check_pins(struct patient *patient)
{
	const struct panel *panel = patient->panel;
	GString *finding = g_string_new(NULL);
	const struct lines *lines;

	check_clashes(patient);
	if (expander_of(panel))
		return "are the expander's";
	if (geteuid() && panel->driver)
		return "held by the driver; only root can see more";
	if (geteuid())
		broken(AS_ROOT, "the panel has no driver, and only root can see why.");

	lines = lines_find(panel);
	for (unsigned int i = 0; i < lines->count; i++) {
		check_line(patient, &lines->line[i]);
		g_string_append_printf(finding, "%s%s=%u", !i ? "" : i % 8 ? " " : "\n",
				       lines->line[i].name, lines->line[i].offset);
	}

	return finding->str;
}

/* The name of the driver that has a chip, or NULL. */
static char *driver_at(const char *adapter, unsigned int address)
{
	char *link = g_file_read_link(g_strdup_printf("/sys/bus/i2c/devices/%s-%04x/driver",
						      adapter + strlen("i2c-"), address), NULL);

	return link ? g_path_get_basename(link) : NULL;
}

static char *bind_again(const struct panel *panel)
{
	return g_strdup_printf("echo %s | sudo tee /sys/bus/platform/drivers_probe", panel->name);
}

static G_GNUC_NORETURN void explain_silence(const struct patient *patient, const char *adapter,
					    unsigned int address, guint64 others)
{
	if (others)
		broken(setup_again(patient, g_strdup_printf("addr=%#x", __builtin_ctzll(others))),
		       "nothing answers at %#x on %s, but something does at %s.", address, adapter,
		       i2c_list(others));

	broken(g_strconcat("# Check the board's supply, SDA (pin 3) and SCL (pin 5). Then:\n",
			   bind_again(patient->panel), NULL),
	       "nothing answers at %#x on %s, nor where such a chip could be.", address, adapter);
}

/* With its own driver, an expander is one more device on which the panel depends. */
static void check_expander_driver(const char *node, const char *adapter, unsigned int address)
{
	const char *compatible = sysfs_read(node, "compatible", NULL);
	const char *module = strstr(compatible, "pcf") ? "gpio-pcf857x" : "pinctrl-mcp23s08_i2c";

	if (g_strcmp0(sysfs_read(node, "status", NULL), "reserved") && !driver_at(adapter, address))
		broken(g_strdup_printf("sudo modprobe %s\necho %s-%04x | sudo tee %s", module,
				       adapter + strlen("i2c-"), address,
				       "/sys/bus/i2c/drivers_probe"),
		       "the chip at %#x on %s answers, but %s has not taken it.", address, adapter,
		       module);
}

const char *check_address(struct patient *patient)
{
	const char *node = expander_of(patient->panel), *adapter, *driver;
	struct i2c_scan found;
	unsigned int address;

	if (!node)
		return NULL;

	address = sysfs_cell(node, "reg");
	adapter = i2c_adapter(g_path_get_dirname(node));
	if (!adapter)
		broken("sudo modprobe i2c-bcm2835    # on a Pi 5: i2c-designware-platform",
		       "the bus %s has no driver.", g_path_get_dirname(node) + strlen(DEVICE_TREE));
	if (patient->panel->driver)
		return g_strdup_printf("%#x on %s", address, adapter);

	if (!i2c_scan(adapter, sysfs_read(node, "compatible", NULL), &found))
		broken(errno == ENOENT ? "sudo modprobe i2c-dev\n" AS_ROOT : AS_ROOT,
		       "the panel has no driver, and /dev/%s cannot be searched: %s.", adapter,
		       g_strerror(errno));

	driver = driver_at(adapter, address);
	if (driver && !g_strcmp0(sysfs_read(node, "status", NULL), "reserved"))
		broken(g_strconcat("# Set the board's jumpers to another address, then:\n",
				   setup_again(patient, "addr=ADDRESS"), NULL),
		       "%#x on %s is taken by %s.", address, adapter,
		       g_str_equal(driver, "dummy") ? "another panel" : driver);
	if (address >= 64 || !((found.answering | found.taken) >> address & 1))
		explain_silence(patient, adapter, address, found.answering);
	check_expander_driver(node, adapter, address);

	return g_strdup_printf("%#x on %s answers", address, adapter);
}

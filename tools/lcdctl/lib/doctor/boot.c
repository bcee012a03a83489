// SPDX-License-Identifier: GPL-2.0-only
/* The links of lcdctl doctor that are the firmware's: from config.txt to the device tree. */

#include <string.h>

#include "lib/boot/catalog.h"
#include "lib/boot/running.h"
#include "lib/sysfs.h"
#include "links.h"

#define SETUP "sudo lcdctl setup"

/* What follows "dtoverlay=", if the text has that with one of our overlays; else NULL. */
static const char *our_setting(const char *text)
{
	const char *setting = strstr(text, "dtoverlay=");

	if (!setting)
		return NULL;
	setting += strlen("dtoverlay=");

	return catalog_has_overlay(g_strndup(setting, strcspn(setting, ", \t#"))) ? setting : NULL;
}

/* The setting ends at a comment. */
static char *setup_with(const struct config *config, const char *setting)
{
	char *bare = g_regex_split_simple("\\s*#|\\s*$", setting, G_REGEX_RAW, 0)[0];

	return setup_again(&(struct patient) { .entry = entry_new(config, bare) }, "");
}

static void explain_line(const struct config *config, const struct config_line *line)
{
	const char *setting = our_setting(line->content);
	const char *place = config_place(line);

	if (!setting)
		return;
	if (*line->content == '#')
		broken(setup_with(config, setting), "%s is commented out: %s", place,
		       line->content);
	if (!line->applies)
		broken(setup_with(config, setting), "%s is under %s, which this Pi skips: %s",
		       place, line->filter, line->content);
	broken(setup_with(config, setting), "%s has more on its line than the setting: %s", place,
	       line->content);
}

void explain_absence(const struct config *config, struct entry **entries)
{
	const char *old_file = sysfs_read("/boot", "config.txt", NULL) ?: "";

	for (struct config_line **line = config->lines; *line; line++)
		explain_line(config, *line);
	for (char **line = g_strsplit(old_file, "\n", 0); *line; line++)
		if (our_setting(*line))
			broken(setup_with(config, our_setting(*line)),
			       "the panel is in /boot/config.txt, but the firmware reads %s.",
			       config->files[0]->path);

	broken(SETUP, "%s names no panel.", config->files[0]->path);
}

/* Raspberry Pi's own overlays give a node that mainline's driver takes, and ours only by hand. */
static const char *check_stranger(const struct patient *patient)
{
	if (g_str_equal(patient->panel->compatible, "hit,hd44780") && !patient->panel->driver)
		broken("# Delete that overlay's line from config.txt, then:\n" SETUP,
		       "the panel comes from an overlay for mainline's driver.");

	return "does not name it: it was loaded otherwise, or is gone after a reboot";
}

const char *check_config(struct patient *patient)
{
	const struct entry *entry = patient->entry, *last;
	GString *finding = g_string_new(NULL);

	if (!entry)
		return check_stranger(patient);

	for (unsigned int i = 0; i < entry->lines->len; i++) {
		const struct config_line *line = entry->lines->pdata[i];

		if (strlen(line->content) > CONFIG_LINE_MAX)
			broken(i ? "# Split that line in two, each after dtparam=." :
				   setup_with(patient->config, strchr(line->content, '=') + 1),
			       "%s has %zu characters, and the firmware reads only %d.",
			       config_place(line), strlen(line->content), CONFIG_LINE_MAX);
		if (g_regex_match_simple("\\s#", line->content, G_REGEX_RAW, 0))
			broken(setup_with(patient->config, entry_setting(entry, ",")),
			       "%s ends in a comment, which the firmware takes for a part of it.",
			       config_place(line));
		g_string_append_printf(finding, "%s%s: %s", i ? "\n" : "", config_place(line),
				       line->content);
	}

	last = entry->panel ? entries_find(patient->entries, entry->panel->name) : entry;
	if (last != entry && entry->line->applies == APPLIES && last->line->applies == APPLIES)
		broken(g_strconcat("# Give one of them a node_name, or keep only the last:\n",
				   setup_with(patient->config, entry_setting(last, ",")), NULL),
		       "%s and %s make a panel of one name.", config_place(entry->line),
		       config_place(last->line));

	return finding->str;
}

static bool is_stale(const char *path, const char *name)
{
	gsize size = 0, own_size = 0;
	char *bytes = sysfs_read(path, "", &size);
	char *own = sysfs_read(installed_file("share/gpiolcd/overlays"),
			       g_strconcat(name, ".dtbo", NULL), &own_size);

	return own && (size != own_size || memcmp(bytes, own, size));
}

const char *check_overlay(struct patient *patient)
{
	const struct entry *entry = patient->entry;
	char *install = g_strdup_printf("sudo %s install",
					installed_file("libexec/gpiolcd/boot-overlays"));
	const char *path, *problem;

	if (!entry)
		return NULL;

	path = config_overlay_path(patient->config, entry->name);
	if (!entry->panel)
		broken(install, "%s is %s.", path,
		       g_file_test(path, G_FILE_TEST_EXISTS) ? "damaged" : "missing");
	if (is_stale(path, entry->name))
		broken(install, "%s is not the one that came with this lcdctl.", path);

	problem = entry_check_parameters(entry) ?: entry_check_pins(entry, true);
	if (problem)
		broken(g_strconcat("# Correct that in this command:\n", setup_again(patient, ""),
				   NULL), "%s", problem);

	return g_strconcat(path, ", which takes those parameters", NULL);
}

const char *check_device_tree(struct patient *patient)
{
	const char *reboot = "sudo reboot\n# If you have, the firmware says why: sudo vclog --msg";
	const struct entry *entry = patient->entry;
	const char *difference;

	if (!entry)
		return patient->panel->compatible;

	patient->panel = running_panel(entry->panel->name);
	if (!patient->panel && entry->line->applies != APPLIES)
		broken(setup_again(patient, ""), "lacks the panel. Its line is under %s, %s",
		       entry->line->filter, "which may not hold.");
	if (!patient->panel)
		broken(reboot, "lacks the panel.");

	difference = running_difference(patient->panel, entry);
	if (difference)
		broken(reboot, "has the panel, but differs from config.txt in %s.", difference);

	return g_strconcat(patient->panel->compatible, ", as config.txt says", NULL);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Finds the overlays and buses in the lines of config.txt. */

#include <string.h>

#include "entry.h"

char *parameter_name(const char *parameter)
{
	return g_strndup(parameter, strcspn(parameter, "="));
}

const char *parameter_value(const char *parameter)
{
	return strchr(parameter, '=') ? strchr(parameter, '=') + 1 : "on";
}

static gboolean has_name(gconstpointer parameter, gconstpointer name)
{
	return g_str_equal(parameter_name(parameter), name);
}

const char *entry_value(const struct entry *entry, const char *name)
{
	unsigned int at;

	if (!g_ptr_array_find_with_equal_func(entry->parameters, name, has_name, &at))
		return NULL;

	return parameter_value(entry->parameters->pdata[at]);
}

static void add_parameter(struct entry *entry, char *parameter)
{
	unsigned int at;

	if (g_ptr_array_find_with_equal_func(entry->parameters, parameter_name(parameter), has_name,
					     &at))
		g_ptr_array_remove_index(entry->parameters, at);
	if (*parameter)
		g_ptr_array_add(entry->parameters, parameter);
}

static struct entry *entry_start(const char *name, struct config_line *line)
{
	struct entry *entry = g_new0(struct entry, 1);

	entry->name = name;
	entry->parameters = g_ptr_array_new();
	entry->lines = g_ptr_array_new();
	entry->line = line;
	if (line)
		g_ptr_array_add(entry->lines, line);

	return entry;
}

/* Old files have a colon after the overlay's name. */
static struct entry *start_overlay(const struct config *config, const char *setting,
				   struct config_line *line)
{
	size_t length = strcspn(setting, ",:");
	struct entry *entry = entry_start(g_strndup(setting, length), line);

	entry->overlay = overlay_read(config_overlay_path(config, entry->name));
	for (char **word = g_strsplit(setting + length + !!setting[length], ",", 0); *word; word++)
		add_parameter(entry, *word);

	return entry;
}

struct entry *entry_new(const struct config *config, const char *setting)
{
	struct entry *entry = start_overlay(config, setting, NULL);

	entry_find_claims(entry);

	return entry;
}

char *entry_setting(const struct entry *entry, const char *separator)
{
	GString *setting = g_string_new(entry->name);

	for (unsigned int i = 0; i < entry->parameters->len; i++)
		g_string_append_printf(setting, "%s%s", separator,
				       (char *)entry->parameters->pdata[i]);

	return g_string_free(setting, FALSE);
}

/* The last word on a bus counts, but an "off" that may not apply leaves it on. */
static void switch_bus(GPtrArray *entries, const char *parameter, struct config_line *line)
{
	const struct bus *bus = bus_find(parameter_name(parameter));
	char *value = g_strdup(parameter_value(parameter));
	struct entry *entry;
	guint64 on;

	value[strcspn(value, " \t#")] = '\0';
	if (!bus || !parse_value(value, &on) || (!on && line->applies != APPLIES))
		return;

	for (unsigned int i = entries->len; i--;)
		if (((struct entry *)entries->pdata[i])->bus == bus)
			g_ptr_array_remove_index(entries, i);
	if (on) {
		entry = entry_start(bus->name, line);
		entry->bus = bus;
		g_ptr_array_add(entries, entry);
	}
}

/* A parameter goes to the overlay above it if that has one of its name, and else to the board. */
static void read_dtparam(GPtrArray *entries, struct entry *above, struct config_line *line)
{
	bool all_taken = above;

	for (char **word = g_strsplit(line->value, ",", 0); *word; word++) {
		if (above && above->overlay &&
		    overlay_parameter_kind(above->overlay, parameter_name(*word))) {
			add_parameter(above, *word);
		} else {
			switch_bus(entries, g_strstrip(*word), line);
			all_taken = false;
		}
	}
	if (all_taken)
		g_ptr_array_add(above->lines, line);
}

struct entry **entries_read(const struct config *config)
{
	GPtrArray *entries = g_ptr_array_new();
	struct entry *above = NULL;

	for (struct config_line **at = config->lines; *at; at++) {
		struct config_line *line = *at;

		if (!line->applies)
			continue;
		if (g_str_equal(line->key, "dtoverlay") ||
		    g_str_equal(line->key, "device_tree_overlay")) {
			above = *line->value ? start_overlay(config, line->value, line) : NULL;
			if (above)
				g_ptr_array_add(entries, above);
		} else if (g_str_equal(line->key, "dtparam") ||
			   g_str_equal(line->key, "device_tree_param")) {
			read_dtparam(entries, above, line);
		}
	}
	for (unsigned int i = 0; i < entries->len; i++)
		entry_find_claims(entries->pdata[i]);
	g_ptr_array_add(entries, NULL);

	return (struct entry **)g_ptr_array_free(entries, FALSE);
}

struct entry *entries_find(struct entry **entries, const char *panel)
{
	struct entry *found = NULL;

	for (; *entries; entries++)
		if ((*entries)->panel && g_str_equal((*entries)->panel->name, panel))
			found = *entries;

	return found;
}

bool same_panel(const struct entry *entry, const struct entry *other)
{
	return other->panel && g_str_equal(entry->panel->name, other->panel->name);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The edits that lcdctl setup makes to config.txt. They say for which panel they were made, so
 * the file alone is enough to undo them:
 *
 *	# Switched off by lcdctl setup for ks0108-lcd:
 *	#dtoverlay=w1-gpio
 *	...
 *	# Added by lcdctl setup for ks0108-lcd:
 *	[all]
 *	dtoverlay=ks0108-lcd,wg12864a
 *	dtparam=spi=off
 *	# End of lcdctl's lines
 *
 * A bus is overruled rather than commented out, as its line may set other things too.
 */

#include <string.h>

#include "block.h"

#define SWITCHED_OFF	"# Switched off by lcdctl setup for %s:"
#define BEGIN		"# Added by lcdctl setup for %s:"
#define END		"# End of lcdctl's lines"

static bool switches_bus_off(const struct config_line *line)
{
	return g_str_equal(line->key, "dtparam") && bus_find(parameter_name(line->value)) &&
	       g_str_equal(parameter_value(line->value), "off");
}

static bool is_commented_setting(const struct config_line *line)
{
	return g_regex_match_simple("^#\\s*(dt|device_tree_)(overlay|param)", line->text,
				    G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* Whether a setting follows that only the block's [all] frees from the filter above. */
static bool needs_all(const struct config_line *begin, struct config_line **after)
{
	for (; begin->filter && *after && !g_str_equal((*after)->content, "[all]"); after++)
		if (*(*after)->key && *(*after)->text)
			return true;

	return false;
}

/* The block came with one newline before it, whether or not the file had ended in one. */
static void remove_gap(struct config_line *before, struct config_line **after)
{
	const char *newline = before->file->newline;

	for (; *after && !*(*after)->text; after++)
		;
	if (g_str_has_suffix(before->text, newline) &&
	    (g_str_equal(before->text, newline) || !*after))
		before->text = g_strndup(before->text, strlen(before->text) - strlen(newline));
}

/* What the owner has put between the marks stays. */
static void remove_frame(struct config *config, struct config_line **begin)
{
	struct config_line **end = begin + 1;

	while (*end && !g_str_equal((*end)->content, END) &&
	       !g_str_has_prefix((*end)->content, "# Added by lcdctl"))
		end++;
	(*begin)->text = "";
	if (!*end || !g_str_equal((*end)->content, END))
		return;

	(*end)->text = "";
	for (struct config_line **line = begin; line < end; line++)
		if (switches_bus_off(*line))
			(*line)->text = "";
	if (g_str_equal(begin[1]->content, "[all]") && !needs_all(*begin, begin + 2))
		begin[1]->text = "";
	if (begin > config->lines && begin[-1]->file == (*begin)->file)
		remove_gap(begin[-1], begin);
}

static void remove_lines(struct config *config, const char *panel)
{
	for (struct entry **entry = entries_read(config); *entry; entry++) {
		if (!(*entry)->panel || !g_str_equal((*entry)->panel->name, panel))
			continue;
		for (unsigned int i = 0; i < (*entry)->lines->len; i++)
			((struct config_line *)(*entry)->lines->pdata[i])->text = "";
	}
}

void block_remove(struct config *config, const char *panel)
{
	const char *switched_off = g_strdup_printf(SWITCHED_OFF, panel);
	const char *begin = g_strdup_printf(BEGIN, panel);

	remove_lines(config, panel);
	for (struct config_line **line = config->lines; *line; line++) {
		if (g_str_equal((*line)->content, begin)) {
			remove_frame(config, line);
		} else if (g_str_equal((*line)->content, switched_off)) {
			(*line)->text = "";
			if (line[1] && is_commented_setting(line[1]))
				line[1]->text++;
		}
	}
	config_update(config, "");
}

static void comment_out(const struct entry *entry, const char *panel)
{
	for (unsigned int i = 0; i < entry->lines->len; i++) {
		struct config_line *line = entry->lines->pdata[i];

		line->text = g_strdup_printf(SWITCHED_OFF "%s#%s", panel, line->file->newline,
					     line->text);
	}
}

/* Removing a panel brings back what was off for it, so the search starts anew after each. */
static void remove_clashing_panels(struct config *config, const struct entry *entry)
{
	for (struct entry **other = entries_read(config); *other; other++) {
		const struct node *panel = (*other)->panel;

		if (panel && entry_clash(entry, *other) &&
		    strstr(config->files[0]->text, g_strdup_printf(BEGIN, panel->name))) {
			block_remove(config, panel->name);
			remove_clashing_panels(config, entry);
			return;
		}
	}
}

static void add_entry(GString *block, const struct entry *entry, const char *newline)
{
	size_t start = block->len;

	g_string_append_printf(block, "dtoverlay=%s", entry->name);
	for (unsigned int i = 0; i < entry->parameters->len; i++) {
		const char *parameter = entry->parameters->pdata[i];

		if (block->len - start + 1 + strlen(parameter) <= CONFIG_LINE_MAX) {
			g_string_append_printf(block, ",%s", parameter);
		} else {
			start = g_string_append(block, newline)->len;
			g_string_append_printf(block, "dtparam=%s", parameter);
		}
	}
	g_string_append(block, newline);
}

void block_write(struct config *config, const struct entry *entry, bool switch_clashes_off)
{
	const char *newline = config->files[0]->newline;
	GString *block = g_string_new(newline);

	block_remove(config, entry->panel->name);
	if (switch_clashes_off)
		remove_clashing_panels(config, entry);

	g_string_append_printf(block, BEGIN "%s[all]%s", entry->panel->name, newline, newline);
	add_entry(block, entry, newline);
	for (struct entry **other = entries_read(config); switch_clashes_off && *other; other++) {
		if (!entry_clash(entry, *other))
			continue;
		if ((*other)->bus)
			g_string_append_printf(block, "dtparam=%s=off%s", (*other)->name, newline);
		else
			comment_out(*other, entry->panel->name);
	}
	config_update(config, g_strconcat(block->str, END, newline, NULL));
}

// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "lib/boot/ask.h"
#include "lib/boot/block.h"
#include "lib/boot/catalog.h"
#include "lib/boot/request.h"
#include "lib/boot/running.h"
#include "lib/boot/start.h"

static gboolean dry_run, remove_option, fix, force;
static char *boot_option;

static bool may_start(const struct config *config)
{
	return config->running && !dry_run;
}

static void save(struct config *config)
{
	if (!config_show_changes(config))
		printf("%s is already right.\n", config->files[0]->path);
	else if (dry_run)
		puts("This was a dry run: nothing is changed.");
	else
		config_save(config);
}

/* The other entries that must go, if the user agrees; else the program ends. */
static GPtrArray *settle_clashes(const struct config *config, const struct entry *entry)
{
	GPtrArray *clashes = g_ptr_array_new();
	bool one;

	for (struct entry **other = entries_read(config); *other; other++) {
		if (!same_panel(entry, *other) && entry_clash(entry, *other)) {
			puts(entry_clash(entry, *other));
			g_ptr_array_add(clashes, *other);
		}
	}
	one = clashes->len == 1;

	if (!clashes->len || fix)
		return clashes;
	if (force)
		return NULL;
	if (dry_run)
		printf("If you agree to switch %s off, or with --fix:\n", one ? "it" : "them");
	else if (!can_ask() || !ask_yes(one ? "Switch it off?" : "Switch them off?"))
		errx(EXIT_FAILURE, "nothing is changed. Add --fix to switch %s off, or move %s",
		     one ? "it" : "them", "the panel with its pin_* or addr parameters.");

	return clashes;
}

static bool is_written(const struct entry *entry, struct entry **entries)
{
	unsigned int same = 0, right = 0;

	for (; *entries; entries++) {
		const struct config_line *line = (*entries)->line;

		same += same_panel(entry, *entries);
		right += line->applies == APPLIES && strlen(line->content) <= CONFIG_LINE_MAX &&
			 g_str_equal(entry_setting(entry, ","), entry_setting(*entries, ","));
	}

	return same == 1 && right == 1;
}

static void write_entry(struct config *config, const struct entry *entry)
{
	GPtrArray *clashes = settle_clashes(config, entry);
	struct entry **entries = entries_read(config);
	const struct entry *earlier = entries_find(entries, entry->panel->name);

	if (earlier && earlier->addresses != entry->addresses)
		printf("This replaces the panel %s. To keep both, add node_name=NAME.\n",
		       entry->panel->name);
	if ((clashes && clashes->len) || !is_written(entry, entries))
		block_write(config, entry, clashes);
	save(config);

	for (unsigned int i = 0; clashes && i < clashes->len && may_start(config); i++)
		stop_entry(clashes->pdata[i]);
}

/* Returns NULL after saying to reboot. A panel that does not bind ends the program. */
static struct panel *bring_up(const struct config *config, const struct entry *entry)
{
	const char *obstacle;
	struct panel *panel = start_panel(config, entry, &obstacle);

	if (!panel) {
		printf("The panel cannot start now: %s.\n", obstacle);
		puts("Reboot, and run this command again to see the test card.");
		return NULL;
	}

	panel_option = panel->name;
	if (!panel->fb && !panel->lcd) {
		puts("The panel does not start. 'lcdctl doctor' says:\n");
		doctor_command.run(NULL);
		exit(EXIT_FAILURE);
	}

	return panel;
}

static int add_panel(struct config *config, char **operands)
{
	struct entry *entry = request_entry(config, operands, force, may_start(config));
	const struct panel *panel;
	const char *rom = NULL;

	if (!entry->expander && node_property(entry->panel, "read-enable"))
		warnx("with read_enable, a panel on 5 V needs a level shifter, or ruins the Pi.");
	write_entry(config, entry);
	panel = may_start(config) ? bring_up(config, entry) : NULL;
	if (!panel)
		return EXIT_SUCCESS;

	if (can_ask() && request_leaves_open(entry, "rom"))
		rom = ask_rom(panel);
	if (rom) {
		const char *obstacle;

		entry = request_with(config, entry, "rom", rom);
		write_entry(config, entry);
		if (start_panel(config, entry, &obstacle))
			panel = bring_up(config, entry);
		else
			puts("The new character set holds from the next reboot.");
	}

	pattern_command.run(NULL);
	printf("The test card is on %s (%s).\n", panel->name, panel->fb ?: panel->lcd);
	puts("If the glass is blank or all dark, turn the contrast through its whole range.\n"
	     "If that does not help, run 'sudo lcdctl doctor'.");

	return EXIT_SUCCESS;
}

/* Of the panels in config.txt, the one that @name names; without a name, the only one. */
static const struct entry *choose_entry(const struct config *config, const char *name)
{
	const struct product *product = name ? catalog_find(name) : NULL;
	struct entry **entries = entries_read(config);
	const struct entry *chosen = name ? entries_find(entries, name) : NULL;
	GString *names = g_string_new(NULL);

	if (chosen)
		return chosen;
	for (struct entry **entry = entries; *entry; entry++) {
		if (catalog_has_overlay((*entry)->name))
			request_need_overlay(config, *entry);
		if (!(*entry)->panel || entries_find(entries, (*entry)->panel->name) != *entry)
			continue;
		if (name && !(product && request_is_for(*entry, product)))
			continue;
		if (chosen)
			g_string_append_printf(names, "%s, ", chosen->panel->name);
		chosen = *entry;
	}
	if (names->len)
		errx(EXIT_USAGE, "say which panel to remove: %s%s.", names->str,
		     chosen->panel->name);
	if (!chosen && name && !product)
		errx(EXIT_FAILURE, "%s has no panel '%s'.", config->files[0]->path, name);

	return chosen;
}

static int remove_panel(struct config *config, char **operands)
{
	const struct entry *entry;

	if (operands[0] && operands[1])
		errx(EXIT_USAGE, "--remove takes only the panel's name.");
	entry = choose_entry(config, operands[0]);
	if (!entry) {
		printf("%s has no %spanel. Nothing is changed.\n", config->files[0]->path,
		       operands[0] ? "such " : "");
		return EXIT_SUCCESS;
	}

	block_remove(config, entry->panel->name);
	save(config);
	if (may_start(config)) {
		stop_entry(entry);
		puts(running_panel(entry->panel->name) ? "The panel stays until you reboot." :
		     "What was switched off for the panel comes back when you reboot.");
	}

	return EXIT_SUCCESS;
}

static int setup(char **operands)
{
	char *problem;
	struct config *config;

	/* Messages and errors then keep their order in a log. */
	setlinebuf(stdout);
	if (!operands[0] && !remove_option && !can_ask())
		errx(EXIT_USAGE, "name the panel, as one of:%s", catalog_menu());
	config = config_read(boot_option, &problem);
	if (!config)
		errx(EXIT_FAILURE, "%s", problem);
	if (!dry_run && access(config->folder, W_OK))
		errx(EXIT_FAILURE, "%s: %s. %s", config->folder, g_strerror(errno),
		     errno == EROFS ? "Remount it with 'sudo mount -o remount,rw' and its name." :
				      "Run this with sudo.");

	if (remove_option)
		return remove_panel(config, operands);

	return add_panel(config, operands[0] ? operands : ask_panel());
}

const struct command setup_command = {
	.name = "setup",
	.operands = "[PANEL [WIDTHxHEIGHT] [PARAMETER...]]",
	.summary = "Put a panel into config.txt, start it, and show the test card.",
	.most = G_MAXUINT,
	.options = (const GOptionEntry[]) {
		{ "dry-run", 'n', 0, G_OPTION_ARG_NONE, &dry_run,
		  "Print the change, and make none", NULL },
		{ "remove", 0, 0, G_OPTION_ARG_NONE, &remove_option,
		  "Take the panel out, and bring back what was switched off for it", NULL },
		{ "fix", 0, 0, G_OPTION_ARG_NONE, &fix,
		  "Switch off what clashes with the panel, without asking", NULL },
		{ "force", 0, 0, G_OPTION_ARG_NONE, &force,
		  "Leave on what seems to clash, and allow GPIOs that the header lacks", NULL },
		{ "boot", 0, 0, G_OPTION_ARG_FILENAME, &boot_option,
		  "Change the config.txt of another card, and leave this system alone", "FOLDER" },
		{ }
	},
	.run = setup,
};

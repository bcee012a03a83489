// SPDX-License-Identifier: GPL-2.0-only
/* The order of the links, and the report on each. */

#include <stdio.h>
#include <stdlib.h>

#include "links.h"

static const struct link {
	const char *name;
	const char *(*check)(struct patient *patient);
} links[] = {
	{ "config.txt", check_config },
	{ "overlay file", check_overlay },
	{ "device tree", check_device_tree },
	{ "headers", check_headers },
	{ "DKMS", check_dkms },
	{ "module", check_module },
	{ "pins", check_pins },
	{ "I2C address", check_address },
	{ "node", check_node },
	{ "group", check_group },
	{ "console", check_console },
};

static const struct link *current = links;

/* Files and logs get quoted, so nothing in @text may reach the terminal as a control. */
void print_lines(const char *first, const char *text, int indent)
{
	for (char **line = g_strsplit(g_utf8_make_valid(text, -1), "\n", 0); *line; line++) {
		printf("%-*s", indent, first);
		for (const char *c = *line; *c; c = g_utf8_next_char(c))
			if (g_unichar_iscntrl(g_utf8_get_char(c)))
				putchar(*c == '\t' ? ' ' : '?');
			else
				fwrite(c, 1, g_utf8_next_char(c) - c, stdout);
		putchar('\n');
		first = "";
	}
}

static void report(const char *verdict, const char *finding)
{
	print_lines(g_strdup_printf("%-8s%s", verdict, current->name), finding, 22);
}

void broken(const char *mend, const char *problem, ...)
{
	va_list arguments;

	va_start(arguments, problem);
	report("BROKEN", g_strdup_vprintf(problem, arguments));
	va_end(arguments);
	puts("\nTo mend it:");
	print_lines("", mend, 4);
	exit(EXIT_FAILURE);
}

char *setup_again(const struct patient *patient, const char *more)
{
	GString *command = g_string_new("sudo lcdctl setup");

	if (!patient->entry)
		return "# The panel is not in config.txt: change its node.";

	for (char **word = g_strsplit(entry_setting(patient->entry, ","), ",", 0); *word; word++) {
		bool plain = g_regex_match_simple("^[-\\w=/@.:]+$", *word, G_REGEX_RAW, 0);

		g_string_append_printf(command, " %s", plain ? *word : g_shell_quote(*word));
	}

	return g_strchomp(g_strconcat(command->str, " ", more, NULL));
}

void examine(struct patient *patient)
{
	for (current = links; current < links + G_N_ELEMENTS(links); current++) {
		const char *finding = current->check(patient);

		if (finding)
			report("ok", finding);
	}
	putchar('\n');
}

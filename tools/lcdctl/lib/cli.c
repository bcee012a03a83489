// SPDX-License-Identifier: GPL-2.0-only
/* What the subcommands share: options, errors and input. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli.h"

char *panel_option;

int command_run(const struct command *command, int argc, char **argv)
{
	GOptionContext *context = g_option_context_new(NULL);
	char **operands = g_new0(char *, 1);
	const GOptionEntry remaining[] = {
		{ G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands, NULL,
		  command->operands },
		{ }
	};
	const char *panel = g_getenv("LCDCTL_PANEL");
	GError *error = NULL;
	unsigned int count;

	g_set_prgname(g_strconcat("lcdctl ", command->name, NULL));
	g_option_context_set_summary(context, command->summary);
	g_option_context_set_strict_posix(context, command->options_first);
	g_option_context_add_main_entries(context, command->options, NULL);
	g_option_context_add_main_entries(context, remaining, NULL);
	if (!g_option_context_parse(context, &argc, &argv, &error))
		errx(EXIT_USAGE, "%s. Try '%s --help'.", error->message, g_get_prgname());
	g_option_context_free(context);
	if (!panel_option && panel && *panel)
		panel_option = g_strdup(panel);

	count = g_strv_length(operands);
	if (count < command->least)
		errx(EXIT_USAGE, "%s is missing. Try '%s --help'.", command->operands,
		     g_get_prgname());
	if (count > command->most)
		errx(EXIT_USAGE, "'%s' is one argument too many. Try '%s --help'.",
		     operands[command->most], g_get_prgname());

	return command->run(operands);
}

void warn_of_errno(const char *what)
{
	const char *advice = "";

	if (errno == EACCES && g_str_has_prefix(what, "/dev/gpiochip"))
		advice = ". Run it with sudo.";
	else if (errno == EACCES && g_str_has_prefix(what, "/dev/"))
		advice = ". Join the group 'video' (sudo adduser $USER video) and log in again.";
	else if (errno == EIO || errno == ETIMEDOUT)
		advice = ". If the panel does not answer, check its supply and 'lcdctl wiring'.";

	warnx("%s: %s%s", what, g_strerror(errno), advice);
}

void die_of_errno(const char *what)
{
	warn_of_errno(what);
	exit(EXIT_FAILURE);
}

GString *read_input(const char *path, size_t limit)
{
	FILE *file = g_str_equal(path, "-") ? stdin : fopen(path, "rb");
	GString *input = g_string_new(NULL);
	char buffer[BUFSIZ];
	size_t count;

	if (!file)
		die_of_errno(path);
	do {
		count = fread(buffer, 1, MIN(sizeof(buffer), limit - input->len), file);
		g_string_append_len(input, buffer, count);
	} while (count);
	if (ferror(file))
		die_of_errno(path);
	fclose(file);

	return input;
}

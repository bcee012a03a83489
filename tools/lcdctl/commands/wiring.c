// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl wiring */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "lib/panel/lines.h"

static gboolean check, walk;

/* What keeps a driver, or lcdctl, from taking a line; NULL if nothing does. */
static const char *obstacle(const struct lines *lines, const struct line *line)
{
	if (!line->chip)
		return "has a GPIO controller that is absent, or has no driver";
	if (!line->gpio)
		return "does not exist";
	for (const struct line *other = lines->line; other < line; other++)
		if (other->offset == line->offset && !g_strcmp0(other->chip, line->chip))
			return g_strconcat("is also given for ", other->name, NULL);
	if (gpio_holder(line->gpio))
		return g_strdup_printf("is held by \"%s\"", gpio_holder(line->gpio));
	if (line->expander && expander_is_silent(line->expander))
		return g_strdup_printf("is on an expander that does not answer at %#x",
				       line->expander->address);

	return NULL;
}

static void print_pin(unsigned int pin)
{
	printf(pin ? "%-11u" : "-          ", pin);
}

static void print_table(const struct panel *panel, const struct lines *lines)
{
	const struct signal *signal;

	puts("SIGNAL  PANEL PIN  CHIP         GPIO  HEADER PIN ACTIVE  HELD BY");
	for (const struct line *line = lines->line; line < lines->line + lines->count; line++) {
		printf("%-8s", line->name);
		print_pin(line->panel_pin);
		printf("%-13s%-6u", line->chip ? strrchr(line->chip, '/') + 1 : "-", line->offset);
		print_pin(line->header_pin);
		printf("%-8s%s\n", line->active_low ? "low" : "high",
		       line->gpio ? gpio_holder(line->gpio) ?: "-" : "-");
	}

	for (signal = panel->model->controller->signals; signal->name; signal++)
		if (signal->if_absent && !lines_property(panel, signal, NULL))
			printf("%s has no GPIO: %s.\n", signal->name, signal->if_absent);
}

static bool all_free(const struct lines *lines)
{
	bool available = true;

	for (const struct line *line = lines->line; line < lines->line + lines->count; line++) {
		const char *reason = obstacle(lines, line);

		if (reason) {
			warnx("%s, on GPIO %u, %s.", line->name, line->offset, reason);
			available = false;
		}
	}

	return available;
}

static int wiring(char **operands)
{
	const struct panel *panel = panel_choose(NEED_NODE);
	const struct lines *lines = lines_find(panel);

	if (!check && !walk) {
		print_table(panel, lines);
		fflush(stdout);
	} else if (panel->driver) {
		errx(EXIT_FAILURE, "the driver holds the lines. Free them, and later bind again:\n"
		     "  echo %1$s | sudo tee /sys/bus/platform/drivers/%2$s/unbind\n"
		     "  echo %1$s | sudo tee /sys/bus/platform/drivers/%2$s/bind",
		     panel->name, panel->driver);
	}

	if (!panel->driver && !all_free(lines))
		errx(EXIT_FAILURE, "mend the overlay's parameters, or switch the other user off.");
	if (walk ? !lines_walk(lines) : check && !lines_check(lines))
		return EXIT_FAILURE;

	return EXIT_SUCCESS;
}

const struct command wiring_command = {
	.name = "wiring",
	.summary = "Show which pin goes where, or test the wires.",
	.options = (const GOptionEntry[]) {
		PANEL_OPTION,
		{ "check", 0, 0, G_OPTION_ARG_NONE, &check,
		  "Look for lines that are shorted together", NULL },
		{ "walk", 0, 0, G_OPTION_ARG_NONE, &walk,
		  "Check, then change one line at a time for a meter", NULL },
		{ }
	},
	.run = wiring,
};

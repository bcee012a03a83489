// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl doctor: the order of the links, and the report. It names no host and no user. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "catalog.h"
#include "cli.h"
#include "doctor.h"
#include "running.h"
#include "sysfs.h"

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
static void print_lines(const char *first, const char *text, int indent)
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

static void print_system(void)
{
	struct utsname kernel;

	uname(&kernel);
	print_lines("", g_strdup_printf("lcdctl %s, %zu-bit, on %s\n%s\nLinux %s %s", VERSION,
					sizeof(void *) * CHAR_BIT,
					g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME) ?: "an unknown OS",
					sysfs_read(DEVICE_TREE, "model", NULL) ?: "No device tree",
					kernel.release, kernel.machine), 0);
	putchar('\n');
}

/* An entry whose overlay is missing goes by what its panel would be called. */
static const char *name_of(const struct patient *patient)
{
	if (patient->panel)
		return patient->panel->name;
	if (patient->entry->panel)
		return patient->entry->panel->name;

	return entry_value(patient->entry, "node_name") ?: patient->entry->name;
}

static GArray *find_patients(const struct config *config, struct entry **entries)
{
	GArray *patients = g_array_new(FALSE, FALSE, sizeof(struct patient));

	for (struct entry **entry = entries; *entry; entry++) {
		struct patient patient = { config, entries, *entry, NULL };

		if ((*entry)->panel || catalog_has_overlay((*entry)->name))
			g_array_append_val(patients, patient);
	}
	for (struct panel **panel = panel_scan(); *panel; panel++) {
		struct patient patient = { config, entries, NULL, *panel };

		if (!entries_find(entries, (*panel)->name))
			g_array_append_val(patients, patient);
	}

	return patients;
}

static bool is_chosen(const char *name)
{
	if (!panel_option)
		return true;

	return g_str_equal(name, *panel_option == '/' ? panel_choose(NEED_NODE)->name :
							 panel_option);
}

static void examine(struct patient *patient)
{
	print_lines("", g_strconcat(name_of(patient), ":", NULL), 0);
	for (current = links; current < links + G_N_ELEMENTS(links); current++) {
		const char *finding = current->check(patient);

		if (finding)
			report("ok", finding);
	}
	putchar('\n');
}

static int doctor(char **operands)
{
	char *problem;
	const struct config *config = config_read(NULL, &problem);
	struct entry **entries = config ? entries_read(config) : g_new0(struct entry *, 1);
	GArray *patients = find_patients(config, entries);
	bool any = false;

	setlinebuf(stdout);
	print_system();
	/* Other boards than a Pi have panels, but no config.txt. */
	if (!config && config_folder())
		broken("# Save it as the message says, and reboot.", "%s", problem);
	if (!config && !patients->len)
		broken("sudo mount /boot/firmware", "%s", problem);
	if (!patients->len)
		explain_absence(config, entries);

	for (unsigned int i = 0; i < patients->len; i++) {
		struct patient *patient = &g_array_index(patients, struct patient, i);

		if (is_chosen(name_of(patient))) {
			examine(patient);
			any = true;
		}
	}
	if (!any)
		errx(EXIT_FAILURE, "neither config.txt nor the device tree has a panel '%s'.",
		     panel_option);

	puts("Every link holds. If 'lcdctl pattern' leaves the glass blank or wrong, look at\n"
	     "the contrast, the supply and the wires: see the manual's troubleshooting page.");

	return EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "Find out why a panel does not work, and say how to mend it.",
	.options = (const GOptionEntry[]) { PANEL_OPTION, { } },
	.run = doctor,
};

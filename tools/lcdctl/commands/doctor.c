// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl doctor. Its report names no host and no user. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "commands.h"
#include "lib/boot/catalog.h"
#include "lib/boot/running.h"
#include "lib/doctor/links.h"
#include "lib/sysfs.h"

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
			print_lines("", g_strconcat(name_of(patient), ":", NULL), 0);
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

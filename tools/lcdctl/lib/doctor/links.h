/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LINKS_H
#define LCDCTL_LINKS_H

#include "lib/boot/entry.h"
#include "lib/panel/panel.h"

/**
 * struct patient - a panel under examination
 * @config: NULL on a system that has none
 * @entries: all of @config's
 * @entry: the panel's; NULL if the device tree has it from elsewhere
 * @panel: NULL until the device tree is found to have it
 */
struct patient {
	const struct config *config;
	struct entry **entries, *entry;
	struct panel *panel;
};

/* Reports on each link in turn, up to the first broken one. */
void examine(struct patient *patient);
/* Prints @first, then @text from column @indent on. */
void print_lines(const char *first, const char *text, int indent);

/*
 * A link of the chain returns what it found, for one line of the report, or NULL if it does not
 * apply. Or it calls broken(), which ends the program. @mend is for a shell: commands, and
 * comments that start with "#".
 */
G_GNUC_NORETURN G_GNUC_PRINTF(2, 3) void broken(const char *mend, const char *problem, ...);

/* The command that writes the patient's entry again, with more arguments. */
char *setup_again(const struct patient *patient, const char *more);

/* In boot.c */
G_GNUC_NORETURN void explain_absence(const struct config *config, struct entry **entries);
const char *check_config(struct patient *patient);
const char *check_overlay(struct patient *patient);
const char *check_device_tree(struct patient *patient);

/* In module.c */
const char *check_headers(struct patient *patient);
const char *check_dkms(struct patient *patient);
const char *check_module(struct patient *patient);

/* In wires.c */
const char *check_pins(struct patient *patient);
const char *check_address(struct patient *patient);

/* In device.c */
const char *check_node(struct patient *patient);
const char *check_group(struct patient *patient);
const char *check_console(struct patient *patient);

#endif

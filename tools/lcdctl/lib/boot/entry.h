/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_ENTRY_H
#define LCDCTL_ENTRY_H

#include "config.h"
#include "lib/panel/hardware.h"
#include "overlay.h"

/* The header's bus, in struct entry. */
#define HEADER_I2C "i2c_arm"

/**
 * struct bus - an interface that a dtparam= line switches on
 * @name: the parameter
 * @synonyms: a pattern for all its names, which are also the labels of its node
 * @title: what people call it
 * @gpios: a mask of its pins
 */
struct bus {
	const char *name, *synonyms, *title;
	guint64 gpios;
};

/**
 * struct entry - an overlay that config.txt loads, or a bus that it switches on
 * @name: the overlay's, or the bus's
 * @parameters: each NAME or NAME=VALUE, in order
 * @lines: the config_lines that say it and nothing else; the first is @line
 * @line: where it starts; NULL if it is not written yet
 * @bus: NULL for an overlay
 * @overlay: with the parameters applied; NULL if there is no such file
 * @panel: the panel's node, if the overlay is one of ours
 * @model: what is known about that panel
 * @expander: the node of the panel's I2C chip, or NULL
 * @i2c_bus: the label, alias or path of that chip's bus
 * @addresses: a mask of the I2C addresses below 0x40 that it takes on that bus
 * @gpios: a mask of the Pi's GPIOs that it takes for itself
 * @shared_gpios: those of the buses that it uses
 */
struct entry {
	const char *name;
	GPtrArray *parameters, *lines;
	struct config_line *line;
	const struct bus *bus;
	struct overlay *overlay;
	struct node *panel;
	const struct model *model;
	struct node *expander;
	const char *i2c_bus;
	guint64 addresses, gpios, shared_gpios;
};

/* Those that may apply to this Pi, in order, and then NULL. */
struct entry **entries_read(const struct config *config);

/* The last that makes the panel of that name, or NULL. */
struct entry *entries_find(struct entry **entries, const char *panel);

/* Whether @other makes a panel of the same name as @entry's. */
bool same_panel(const struct entry *entry, const struct entry *other);

/* Takes "OVERLAY,PARAMETER,...". Of parameters with one name, the last stays. */
struct entry *entry_new(const struct config *config, const char *setting);

/* The reverse, with @separator in place of the commas. */
char *entry_setting(const struct entry *entry, const char *separator);

/* What the entry gives a parameter; NULL if it does not name it. */
const char *entry_value(const struct entry *entry, const char *name);

char *parameter_name(const char *parameter);
const char *parameter_value(const char *parameter);

/* In entry-claims.c. The bus of that parameter or label, or NULL. */
const struct bus *bus_find(const char *name);

/* Applies the parameters, and fills in all from @panel on. */
void entry_find_claims(struct entry *entry);

/* NULL if both can be had at once. Else a sentence that says what @other takes from @entry. */
char *entry_clash(const struct entry *entry, const struct entry *other);

/* In entry-check.c. What is wrong with a panel's parameters, or NULL. */
char *entry_check_parameters(const struct entry *entry);

/* The same for its pins. With @any_gpio, they need not be on the header. */
char *entry_check_pins(const struct entry *entry, bool any_gpio);

#endif

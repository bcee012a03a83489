/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_CATALOG_H
#define LCDCTL_CATALOG_H

#include <stdbool.h>

/**
 * struct product - a PANEL of lcdctl setup
 * @name: what the user types
 * @setting: what follows "dtoverlay=" for it in the manual
 * @usual_size: what to offer, if it comes in several sizes; else NULL
 * @description: for the menu
 */
struct product {
	const char *name, *setting, *usual_size, *description;
};

/* Ends with a NULL name. */
extern const struct product catalog[];

/* By its name in any case, or by its overlay's; NULL if there is none. */
const struct product *catalog_find(const char *name);

bool catalog_has_overlay(const char *name);

/* The numbered list, a line for each. */
char *catalog_menu(void);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* The panels that lcdctl setup knows by name. */

#include <glib.h>

#include "catalog.h"

const struct product catalog[] = {
	{ "backpack", "hd44780-aux-i2c", "16x2", "Characters, on the usual I2C backpack" },
	{ "mcp23008", "hd44780-aux-i2c,mcp23008", "16x2", "Characters, on Adafruit's backpack" },
	{ "rgb-plate", "hd44780-rgb-plate", NULL, "Adafruit's 16x2 RGB plate with buttons" },
	{ "wh1202a", "hd44780-aux,wh1202a", NULL, "Winstar WH1202A, 12x2 characters" },
	{ "hd44780-aux", "hd44780-aux", "16x2", "Any other character panel on GPIO pins" },
	{ "wg12864a", "ks0108-lcd,wg12864a", NULL, "Winstar WG12864A, 128x64 pixels" },
	{ "wg12864b", "ks0108-lcd,wg12864b,no_reset", NULL, "Winstar WG12864B, 128x64 pixels" },
	{ "wg12864e", "ks0108-lcd,wg12864e", NULL, "Wincom WG12864E, 128x64 pixels" },
	{ "ks0108-lcd", "ks0108-lcd", "128x64", "Any other KS0108 panel on GPIO pins" },
	{ "ks0108-lcd-i2c", "ks0108-lcd-i2c", "128x64", "A KS0108 panel on an MCP23017" },
	{ "wg24064a", "t6963-lcd,wg24064a", NULL, "Winstar WG24064A, 240x64 pixels" },
	{ "t6963-lcd", "t6963-lcd", "240x64", "Any other T6963C panel" },
	{ }
};

const struct product *catalog_find(const char *name)
{
	for (const struct product *product = catalog; product->name; product++)
		if (!g_ascii_strcasecmp(name, product->name) ||
		    !g_ascii_strcasecmp(name, product->setting))
			return product;

	return NULL;
}

bool catalog_has_overlay(const char *name)
{
	return catalog_find(name) && g_str_equal(catalog_find(name)->setting, name);
}

char *catalog_menu(void)
{
	GString *menu = g_string_new(NULL);

	for (unsigned int i = 0; catalog[i].name; i++)
		g_string_append_printf(menu, "\n%3u  %-16s%s", i + 1, catalog[i].name,
				       catalog[i].description);

	return g_string_free(menu, FALSE);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Works out which pins and I2C addresses an entry of config.txt takes, and with whom it clashes. */

#include <string.h>

#include "entry.h"

#define MASK(n)		(1ULL << (n))
#define SPI_SELECTS	(MASK(7) | MASK(8))
#define W1_DEFAULT_GPIO	4

static const struct bus buses[] = {
	{ "spi", "^spi0?$", "SPI", SPI_SELECTS | MASK(9) | MASK(10) | MASK(11) },
	{ HEADER_I2C, "^i2c(_arm|1)?$", "I2C", MASK(2) | MASK(3) },
	{ "i2s", "^i2s(_clk_[a-z]+)?$", "I2S", MASK(18) | MASK(19) | MASK(20) | MASK(21) },
};

const struct bus *bus_find(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(buses); i++)
		if (g_regex_match_simple(buses[i].synonyms, name, 0, 0))
			return &buses[i];

	return NULL;
}

static guint64 mask_of(guint64 number)
{
	return number < 64 ? MASK(number) : 0;
}

static bool is_disabled(const struct node *node)
{
	return g_str_equal(node_string(node, "status"), "disabled");
}

static void claim_pins(struct entry *entry, const struct node *node)
{
	if (is_disabled(node))
		return;

	for (char **name = node_names(node); *name; name++) {
		bool pins = g_str_equal(*name, "brcm,pins");
		const char *label = "";

		if (!pins && !strstr(*name, "gpio"))
			continue;
		for (unsigned int i = 0; i < node_cell_count(node, *name); i++) {
			guint32 cell = node_cell(node, *name, i);

			if (pins || g_str_equal(label, "gpio"))
				entry->gpios |= mask_of(cell);
			label = overlay_label(entry->overlay, cell);
		}
	}
	for (unsigned int i = 0; i < node->children->len; i++)
		claim_pins(entry, node->children->pdata[i]);
}

/* What a fragment aims at: a label or alias, or a path. The header's I2C bus has one name. */
static const char *target_of(const struct entry *entry, const struct node *fragment)
{
	const char *target = overlay_label(entry->overlay, node_cell(fragment, "target", 0));
	const struct bus *bus;

	if (!*target)
		target = node_string(fragment, "target-path");
	bus = bus_find(target);

	return bus ? bus->name : target;
}

static void claim_fragment(struct entry *entry, const struct node *fragment)
{
	const struct node *body = node_find(fragment, "__overlay__");
	const char *target = target_of(entry, fragment);
	const struct bus *bus = bus_find(target);

	claim_pins(entry, body);
	if (bus && g_str_has_prefix(node_string(body, "status"), "ok"))
		entry->shared_gpios |= bus->gpios;
	/* An overlay that names the selects itself has claimed just those. */
	if (bus && node_property(body, "cs-gpios"))
		entry->shared_gpios &= ~SPI_SELECTS;

	for (unsigned int i = 0; i < body->children->len; i++) {
		const struct node *child = body->children->pdata[i];

		if (child == entry->expander ||
		    (strstr(target, "i2c") && node_property(child, "reg") && !is_disabled(child))) {
			entry->i2c_bus = target;
			entry->addresses |= mask_of(node_cell(child, "reg", 0));
		}
	}
}

static void find_panel(struct entry *entry, struct node *node)
{
	const char *compatible = node_string(node, "compatible");
	size_t size = *compatible ? node_property(node, "compatible")->len : 0;

	/* Raspberry Pi's own overlays are for mainline's driver. */
	if (g_str_equal(compatible, "hit,hd44780"))
		return;
	for (size_t at = 0; at < size && !entry->model; at += strlen(compatible + at) + 1)
		entry->model = model_find(compatible + at);
	if (!entry->model)
		return;

	entry->panel = node;
	entry->expander = overlay_node(entry->overlay, node_cell(node, "data-gpios", 0));
}

void entry_find_claims(struct entry *entry)
{
	struct node *labelled;
	GPtrArray *fragments;
	guint64 pin;

	if (entry->bus)
		entry->shared_gpios = entry->bus->gpios;
	/* The firmware may map a name to a file for the Pi's model, as it does with this one. */
	if (!entry->overlay && g_str_has_prefix(entry->name, "w1-gpio"))
		entry->gpios = parse_value(entry_value(entry, "gpiopin") ?: "", &pin) ?
			       mask_of(pin) : MASK(W1_DEFAULT_GPIO);
	if (!entry->overlay)
		return;

	labelled = overlay_labelled(entry->overlay, "lcd");
	for (unsigned int i = 0; i < entry->parameters->len; i++)
		overlay_apply(entry->overlay, parameter_name(entry->parameters->pdata[i]),
			      parameter_value(entry->parameters->pdata[i]));
	fragments = overlay_merge(entry->overlay);
	find_panel(entry, labelled);
	for (unsigned int i = 0; i < fragments->len; i++)
		claim_fragment(entry, fragments->pdata[i]);
}

static char *title_of(const struct entry *entry)
{
	if (entry->bus)
		return g_strdup(entry->bus->title);
	if (entry->panel)
		return g_strconcat("the panel ", entry->panel->name, NULL);
	if (g_str_has_prefix(entry->name, "w1-gpio"))
		return "1-Wire";

	return g_strconcat("the overlay ", entry->name, NULL);
}

char *entry_clash(const struct entry *entry, const struct entry *other)
{
	guint64 gpios = (entry->gpios & (other->gpios | other->shared_gpios)) |
			(entry->shared_gpios & other->gpios);
	guint64 addresses = entry->addresses & other->addresses;
	GString *what = g_string_new(NULL);

	for (unsigned int gpio = 0; gpio < 64; gpio++)
		if (gpios & MASK(gpio))
			g_string_append_printf(what, what->len ? ", %u" : "GPIO %u", gpio);
	if (!gpios && addresses && g_str_equal(entry->i2c_bus, other->i2c_bus))
		g_string_printf(what, "I2C address %#x", __builtin_ctzll(addresses));
	if (!what->len)
		return NULL;

	return g_strdup_printf("%s clashes with %s on %s (%s: %s).", entry->panel->name,
			       title_of(other), what->str, config_place(other->line),
			       other->line->content);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Modules made of KS0108 chips, each of which drives 64x64 pixels. */

#include <linux/device.h>
#include <linux/property.h>

#include "ks0108.h"
#include "plan.h"
#include "timing.h"

#define KS0108_MAX_WIDTH	256
#define KS0108_MAX_HEIGHT	128
#define KS0108_MAX_CHIPS	8

const struct gpiolcd_model ks0108_generic = { 128, 64 };
const struct gpiolcd_model ks0108_wg12864a = { 128, 64, 67, 33 };
const struct gpiolcd_model ks0108_wg12864b = { 128, 64, 55, 27 };
const struct gpiolcd_model ks0108_wg12864e = { 128, 64, 41, 25 };

struct ks0108_chip {
	struct gpiolcd_chip wires;
	struct ks0108_plan plan;
};

struct ks0108 {
	struct gpiolcd_graphic graphic;
	u32 rs, rw, reset;
	unsigned int chip_count;
	struct ks0108_chip *chips;	/* left to right, then top to bottom */
};

static struct ks0108 *to_ks0108(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct ks0108, graphic.panel);
}

static bool ks0108_is_ready(u8 status)
{
	return !(status & (KS0108_STATUS_BUSY | KS0108_STATUS_RESET));
}

static void ks0108_write(struct ks0108 *lcd, struct ks0108_chip *chip,
			 const struct ks0108_step *step)
{
	struct gpiolcd_bus *bus = &lcd->graphic.panel.bus;

	if (bus->readable)
		gpiolcd_bus_poll(bus, &chip->wires, lcd->rw, ks0108_is_ready);
	gpiolcd_bus_write(bus, &chip->wires, step->is_data ? lcd->rs : 0, step->value);
}

/* Takes the chips in turn, so that one is written to while the others are busy. */
static void ks0108_send(struct ks0108 *lcd)
{
	unsigned int turn = gpiolcd_bus_turn(&lcd->graphic.panel.bus);
	struct ks0108_step step;
	unsigned int i, n;
	bool more;

	do {
		more = false;
		for (i = 0; i < lcd->chip_count; i++) {
			for (n = 0; n < turn && ks0108_plan_next(&lcd->chips[i].plan, &step); n++) {
				ks0108_write(lcd, &lcd->chips[i], &step);
				more = true;
			}
		}
	} while (more);
}

static bool ks0108_display_is_as_left(struct ks0108 *lcd, struct ks0108_chip *chip)
{
	u8 status = gpiolcd_bus_poll(&lcd->graphic.panel.bus, &chip->wires, lcd->rw,
				     ks0108_is_ready);

	return chip->plan.progress.display == !(status & KS0108_STATUS_OFF);
}

/* Fails the bus with @error if a chip's display is not on or off as it was left. */
static void ks0108_check_displays(struct ks0108 *lcd, int error)
{
	struct gpiolcd_bus *bus = &lcd->graphic.panel.bus;
	unsigned int i;

	for (i = 0; i < lcd->chip_count && bus->readable; i++) {
		struct ks0108_chip *chip = &lcd->chips[i];

		if (chip->plan.progress.display == KS0108_UNKNOWN ||
		    ks0108_display_is_as_left(lcd, chip))
			continue;

		/* It may only just have been switched. */
		gpiolcd_bus_delay(bus, &chip->wires, KS0108_LINE_NS);
		gpiolcd_bus_wait_ready(bus, &chip->wires);
		if (!ks0108_display_is_as_left(lcd, chip))
			gpiolcd_bus_fail(bus, error);
	}
}

static void ks0108_start(struct gpiolcd_panel *panel, bool cold)
{
	struct ks0108 *lcd = to_ks0108(panel);
	unsigned int i;

	for (i = 0; i < lcd->chip_count; i++) {
		ks0108_plan_forget(&lcd->chips[i].plan);
		gpiolcd_bus_delay(&panel->bus, &lcd->chips[i].wires, panel->bus.busy_ns);
	}
	if (!cold)
		return;

	gpiolcd_bus_pulse_reset(&panel->bus, lcd->reset);
	for (i = 0; i < lcd->chip_count; i++)
		ks0108_plan_hide(&lcd->chips[i].plan);
	ks0108_send(lcd);

	/* A bus with nothing on it can read as 0, which says "ready and on". */
	ks0108_check_displays(lcd, -ETIMEDOUT);
}

static void ks0108_sync(struct gpiolcd_panel *panel)
{
	struct ks0108 *lcd = to_ks0108(panel);
	const struct gpiolcd_canvas *canvas = &lcd->graphic.canvas;
	unsigned int across = canvas->width / KS0108_SIDE;
	bool done = true;
	unsigned int i;

	panel->lit = gpiolcd_graphic_is_on(&lcd->graphic);

	for (i = 0; i < lcd->chip_count; i++) {
		struct ks0108_plan *plan = &lcd->chips[i].plan;

		if (panel->lit)
			ks0108_plan_show(plan, canvas, i % across * KS0108_SIDE,
					 i / across * KS0108_SIDE);
		else
			ks0108_plan_hide(plan);
		done &= ks0108_plan_is_done(plan);
	}
	if (done)
		return;

	ks0108_check_displays(lcd, -ESTALE);
	ks0108_send(lcd);
}

static const struct gpiolcd_panel_ops ks0108_ops = {
	.timing = {
		.cycle = KS0108_CYCLE_NS,
		.pulse = KS0108_PULSE_NS,
		.gap = KS0108_GAP_NS,
		.setup = KS0108_SETUP_NS,
		.hold = KS0108_HOLD_NS,
		.access = KS0108_ACCESS_NS,
		.busy = KS0108_BUSY_NS,
	},
	.start = ks0108_start,
	.sync = ks0108_sync,
};

static int ks0108_read_codes(struct ks0108 *lcd, unsigned int line_count, u32 *codes)
{
	struct device *dev = lcd->graphic.panel.dev;
	unsigned int i, j;

	if (device_property_count_u32(dev, "cs-codes") != lcd->chip_count ||
	    device_property_read_u32_array(dev, "cs-codes", codes, lcd->chip_count))
		return dev_err_probe(dev, -EINVAL, "cs-codes must have %u numbers, one a chip\n",
				     lcd->chip_count);

	for (i = 0; i < lcd->chip_count; i++) {
		if (codes[i] >= BIT(line_count))
			return dev_err_probe(dev, -EINVAL,
					     "cs-codes must be 0 to %lu with %u cs-gpios, not %u\n",
					     BIT(line_count) - 1, line_count, codes[i]);

		for (j = 0; j < i; j++)
			if (codes[j] == codes[i])
				return dev_err_probe(dev, -EINVAL,
						     "cs-codes must differ, but has %u twice\n",
						     codes[i]);
	}

	return 0;
}

static int ks0108_claim_selects(struct ks0108 *lcd)
{
	struct gpiolcd_bus *bus = &lcd->graphic.panel.bus;
	u32 codes[KS0108_MAX_CHIPS];
	unsigned int i;
	u32 lines;
	int ret;

	/* A lone chip's select may be tied. */
	ret = gpiolcd_bus_claim(bus, "cs", GPIOLCD_SELECT, lcd->chip_count > 1, KS0108_MAX_CHIPS,
				&lines);
	if (ret)
		return ret;

	if (device_property_present(bus->dev, "cs-codes")) {
		ret = ks0108_read_codes(lcd, hweight32(lines), codes);
		if (ret)
			return ret;
	} else if (lines && hweight32(lines) != lcd->chip_count) {
		return dev_err_probe(bus->dev, -EINVAL,
				     "cs-gpios must have %u lines, one a chip, or cs-codes\n",
				     lcd->chip_count);
	} else {
		for (i = 0; i < lcd->chip_count; i++)
			codes[i] = BIT(i);
	}

	for (i = 0; i < lcd->chip_count && lines; i++)
		lcd->chips[i].wires.select = codes[i] << __ffs(lines);

	return 0;
}

static int ks0108_claim_lines(struct ks0108 *lcd)
{
	struct gpiolcd_bus *bus = &lcd->graphic.panel.bus;
	unsigned int i;
	u32 enable;
	int ret;

	ret = gpiolcd_bus_claim(bus, "enable", GPIOLCD_STROBE, 1, 1, &enable);
	if (ret)
		return ret;

	for (i = 0; i < lcd->chip_count; i++) {
		lcd->chips[i].wires.write_strobe = enable;
		lcd->chips[i].wires.read_strobe = enable;
	}

	return gpiolcd_bus_claim_read(bus, "rw", GPIOLCD_ADDRESS, &lcd->rw) ?:
	       gpiolcd_bus_claim(bus, "rs", GPIOLCD_ADDRESS, 1, 1, &lcd->rs) ?:
	       ks0108_claim_selects(lcd) ?:
	       gpiolcd_bus_claim_reset(bus, &lcd->reset) ?:
	       gpiolcd_bus_claim_data(bus, false);
}

static int ks0108_check_side(struct device *dev, const char *name, unsigned int pixels)
{
	if (pixels % KS0108_SIDE)
		return dev_err_probe(dev, -EINVAL, "%s must be a multiple of %u, not %u\n", name,
				     KS0108_SIDE, pixels);

	return 0;
}

int ks0108_probe(struct device *dev, int (*add_front_end)(struct gpiolcd_graphic *graphic))
{
	const struct gpiolcd_canvas *canvas;
	struct ks0108 *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;
	canvas = &lcd->graphic.canvas;

	ret = gpiolcd_graphic_init(&lcd->graphic, dev, &ks0108_ops, KS0108_MAX_WIDTH,
				   KS0108_MAX_HEIGHT) ?:
	      ks0108_check_side(dev, "display-width-pixels", canvas->width) ?:
	      ks0108_check_side(dev, "display-height-pixels", canvas->height);
	if (ret)
		return ret;

	lcd->chip_count = canvas->width / KS0108_SIDE * (canvas->height / KS0108_SIDE);
	lcd->chips = devm_kcalloc(dev, lcd->chip_count, sizeof(*lcd->chips), GFP_KERNEL);
	if (!lcd->chips)
		return -ENOMEM;

	return ks0108_claim_lines(lcd) ?:
	       gpiolcd_panel_start(&lcd->graphic.panel) ?:
	       add_front_end(&lcd->graphic);
}

const struct attribute_group *ks0108_groups[] = {
	&gpiolcd_panel_group,
	&gpiolcd_statistics_group,
	&gpiolcd_graphic_group,
	NULL
};

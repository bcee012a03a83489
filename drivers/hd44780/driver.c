// SPDX-License-Identifier: GPL-2.0-only
/* HD44780 character LCDs on GPIOs: the device tree binding and the probe. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../core/property.h"
#include "hd44780.h"
#include "roms.h"

#define HD44780_MAX_ROWS	4

/* What a compatible implies. A size of 0 must come from the node. */
struct hd44780_variant {
	u32 columns;
	u32 rows;
	const struct text_rom_run *rom;
	enum hd44780_dialect dialect;
	bool charlcd;
};

static int hd44780_read_size(struct device *dev, const char *name, u32 implied, u32 most, u32 *size)
{
	if (!implied && !device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s is missing: give 1 to %u\n", name, most);

	*size = implied;
	if (implied)
		return gpiolcd_property_choice(dev, name, &implied, 1, size);

	return gpiolcd_property_range(dev, name, 1, most, size);
}

static int hd44780_read_rom(struct device *dev, const struct text_rom_run **rom)
{
	static const char * const names[] = {
		"a00", "a02", "cyrillic", "st7066-0b", "ascii", "raw"
	};
	static const struct text_rom_run * const roms[] = {
		hd44780_rom_a00, hd44780_rom_a02, hd44780_rom_cyrillic, hd44780_rom_st7066_0b,
		hd44780_rom_ascii, NULL
	};
	const char *name = "";
	int index;

	if (!device_property_present(dev, "character-rom"))
		return 0;

	device_property_read_string(dev, "character-rom", &name);
	index = match_string(names, ARRAY_SIZE(names), name);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL,
				     "character-rom must be a00, a02, cyrillic, st7066-0b, ascii or raw, not \"%s\"\n",
				     name);

	*rom = roms[index];

	return 0;
}

/* Decides where in the chips' RAM the rows lie. */
static int hd44780_read_layout(struct hd44780 *hd, const struct text_config *config)
{
	bool folded = config->rows > 2 && hd->chip_count == 1;
	struct device *dev = hd->panel.dev;
	int ret;

	if (hd->chip_count == 2 && hd->dialect == HD44780_KS0073)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must have 1 line on a KS0073\n");
	if (hd->chip_count == 2 && config->rows <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios has 2 lines, which needs display-height-chars of 3 or 4\n");
	if (folded && 2 * config->columns > HD44780_LINE_CELLS)
		return dev_err_probe(dev, -EINVAL,
				     "%ux%u characters are more than one chip shows: enable-gpios needs 2 lines\n",
				     config->columns, config->rows);

	hd->split_row = device_property_read_bool(dev, "split-row");
	if (hd->split_row && (config->rows != 1 || config->columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "split-row needs display-height-chars of 1 and an even display-width-chars\n");

	/* On one or two rows it only limits the cursor, so a one-line figure does no harm. */
	hd->row_stride = folded ? config->columns : HD44780_LINE_CELLS;
	ret = gpiolcd_property_range(dev, "internal-buffer-width",
				     config->columns >> hd->split_row,
				     folded ? HD44780_LINE_CELLS - config->columns : HD44780_CELLS,
				     &hd->row_stride);
	hd->row_stride = min_t(u32, hd->row_stride, HD44780_LINE_CELLS);

	return ret;
}

static int hd44780_claim_lines(struct hd44780 *hd)
{
	struct gpiolcd_bus *bus = &hd->panel.bus;
	u32 enables;
	int ret;

	ret = gpiolcd_bus_claim(bus, "enable", GPIOLCD_STROBE, 1, HD44780_MAX_CHIPS, &enables);
	if (ret)
		return ret;

	for (; enables; enables &= enables - 1) {
		struct gpiolcd_chip *link = &hd->chips[hd->chip_count++].link;

		link->write_strobe = BIT(__ffs(enables));
		link->read_strobe = link->write_strobe;
	}

	ret = gpiolcd_bus_claim_read(bus, "rw", GPIOLCD_ADDRESS, &hd->rw);
	if (ret)
		return ret;

	ret = gpiolcd_bus_claim(bus, "rs", GPIOLCD_ADDRESS, 1, 1, &hd->rs);
	if (ret)
		return ret;

	return gpiolcd_bus_claim_data(bus, true);
}

static int hd44780_create_text(struct hd44780 *hd, const struct hd44780_variant *variant)
{
	struct device *dev = hd->panel.dev;
	struct text_config config = {
		.line_length = HD44780_CELLS,
		.rom = variant->rom,
		.slots = TEXT_USER_SLOTS,
		.tall_font = variant->dialect != HD44780_KS0073,
		.charlcd = variant->charlcd,
	};
	int ret;

	ret = hd44780_read_size(dev, "display-width-chars", variant->columns, HD44780_LINE_CELLS,
				&config.columns);
	if (ret)
		return ret;

	ret = hd44780_read_size(dev, "display-height-chars", variant->rows, HD44780_MAX_ROWS,
				&config.rows);
	if (ret)
		return ret;

	ret = hd44780_read_rom(dev, &config.rom);
	if (ret)
		return ret;

	hd->dialect = variant->dialect;
	ret = hd44780_read_layout(hd, &config);
	if (ret)
		return ret;

	hd->russian_font = hd->dialect == HD44780_WS0010 && config.rom == hd44780_rom_cyrillic;
	config.two_lines = config.rows > 1 || hd->split_row;
	hd->text = text_device_create(&hd->panel, &config);

	return PTR_ERR_OR_ZERO(hd->text);
}

static int hd44780_probe(struct platform_device *pdev)
{
	const struct hd44780_variant *variant = device_get_match_data(&pdev->dev);
	struct hd44780 *hd;
	int ret;

	if (!variant)
		return -ENODEV;

	hd = devm_kzalloc(&pdev->dev, sizeof(*hd), GFP_KERNEL);
	if (!hd)
		return -ENOMEM;

	ret = gpiolcd_panel_init(&hd->panel, &pdev->dev, &hd44780_panel_ops);
	if (ret)
		return ret;

	ret = hd44780_claim_lines(hd);
	if (ret)
		return ret;

	ret = hd44780_create_text(hd, variant);
	if (ret)
		return ret;

	ret = gpiolcd_panel_start(&hd->panel);
	if (ret)
		return ret;

	return text_device_register(hd->text);
}

static const struct hd44780_variant hd44780_generic = { .rom = hd44780_rom_a00 };
static const struct hd44780_variant hd44780_charlcd = { .charlcd = true };
static const struct hd44780_variant hd44780_wh1202a = {
	.columns = 12,
	.rows = 2,
	.rom = hd44780_rom_cyrillic,
};

static const struct hd44780_variant hd44780_ws0010 = {
	.rom = hd44780_rom_a00,
	.dialect = HD44780_WS0010,
};

static const struct hd44780_variant hd44780_ks0073 = {
	.columns = 20,
	.rows = 4,
	.rom = hd44780_rom_ascii,
	.dialect = HD44780_KS0073,
};

static const struct of_device_id hd44780_of_match[] = {
	{ .compatible = "winstar,ws0010", .data = &hd44780_ws0010 },
	{ .compatible = "samsung,ks0073", .data = &hd44780_ks0073 },
	{ .compatible = "winstar,wh1202a", .data = &hd44780_wh1202a },
	{ .compatible = "hit,hd44780u", .data = &hd44780_generic },
	{ .compatible = "hit,hd44780", .data = &hd44780_charlcd },
	{ }
};

/* "hit,hd44780" has no alias, so that at boot it is left to the kernel's own driver. */
static const struct of_device_id hd44780_of_autoload[] __maybe_unused = {
	{ .compatible = "winstar,wh1202a" },
	{ .compatible = "hit,hd44780u" },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_of_autoload);

static const struct attribute_group *hd44780_groups[] = {
	&gpiolcd_panel_group,
	&gpiolcd_statistics_group,
	&text_device_group,
	NULL
};

static struct platform_driver hd44780_driver = {
	.probe = hd44780_probe,
	.shutdown = text_device_shutdown,
	.driver = {
		.name = "hd44780-auxdisplay",
		.of_match_table = hd44780_of_match,
		.dev_groups = hd44780_groups,
		.pm = pm_sleep_ptr(&gpiolcd_panel_pm_ops),
	},
};
module_platform_driver(hd44780_driver);

MODULE_DESCRIPTION("HD44780 character LCDs on GPIOs");
MODULE_LICENSE("GPL");

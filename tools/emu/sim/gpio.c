// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller with panels on its lines. */
#include <linux/delay.h>
#include <linux/gpio.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/version.h>

#include "panel.h"
#include "pinctrl.h"

#define UNDRIVEN (-1)

struct line {
	struct panel *panel;
	u32 pins;
	bool output, value;
	s8 pull, rail;		/* a level, or UNDRIVEN */
	struct line *peer;	/* shorted to this one */
	bool shorted;
};

struct sim_gpio {
	struct gpio_chip chip;
	struct line line[];
};

static struct line *sim_gpio_line(struct gpio_chip *chip, unsigned int offset)
{
	return &container_of(chip, struct sim_gpio, chip)->line[offset];
}

/* Really sleeping makes any kernel complain of a call from atomic context. */
static void sim_gpio_access(struct gpio_chip *chip)
{
	if (unlikely(chip->can_sleep))
		usleep_range(5, 10);
}

/* The level that the host's side puts on a line. Of two shorted outputs, low wins. */
static int line_drive(const struct line *line)
{
	const struct line *peer = line->peer;

	if (line->rail != UNDRIVEN)
		return line->rail;
	if (peer && peer->output)
		return peer->value && (line->value || !line->output);
	return line->output ? line->value : UNDRIVEN;
}

/* A module's own resistor on its reset pin is stronger than the host's pull. */
static int line_pull(const struct line *line)
{
	u32 pins = line->pins | (line->peer ? line->peer->pins : 0);

	return pins & PIN_RESET ? 1 : line->pull;
}

/* A pin that is neither driven nor pulled keeps its level. */
static void line_update_pins(const struct line *line)
{
	int level = line_drive(line);

	if (!line->panel)
		return;
	if (line->pins & PINS_DATA)
		bus_set_outputs(line->panel, line->pins, level == UNDRIVEN ? 0 : ~0U);
	if (level == UNDRIVEN)
		level = line_pull(line);
	if (level != UNDRIVEN)
		bus_set(line->panel, line->pins, -level);
}

static noinline void line_update(const struct line *line)
{
	line_update_pins(line);
	if (line->peer)
		line_update_pins(line->peer);
}

static noinline int line_sample(const struct line *line)
{
	int level = line_drive(line), byte = -1;

	if (line->panel && line->panel->posted_ns)
		bus_flush(line->panel);
	if (level != UNDRIVEN)
		return level;
	if (line->pins & PINS_DATA)
		byte = bus_sample(line->panel);
	return byte < 0 ? line_pull(line) == 1 : !!(byte & line->pins);
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	const struct line *line = sim_gpio_line(chip, offset);

	sim_gpio_access(chip);
	if (likely(line->output && !line->shorted && line->panel && !line->panel->posted_ns))
		return line->value;
	return line_sample(line);
}

static int sim_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct line *line = sim_gpio_line(chip, offset);

	sim_gpio_access(chip);
	line->value = value;
	if (likely(line->output && !line->shorted && line->panel))
		bus_set(line->panel, line->pins, value ? ~0U : 0);
	else
		line_update(line);
	return 0;
}

/* The lines of one panel move at the same instant. */
static int sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct panel *panel = NULL;
	u32 pins = 0, levels = 0;
	unsigned int offset;

	sim_gpio_access(chip);
	for_each_set_bit(offset, mask, chip->ngpio) {
		struct line *line = sim_gpio_line(chip, offset);

		line->value = test_bit(offset, bits);
		panel = panel ?: line->panel;
		if (line->output && !line->shorted && line->panel == panel) {
			pins |= line->pins;
			levels |= line->value ? line->pins : 0;
		} else {
			line_update(line);
		}
	}
	if (panel)
		bus_set(panel, pins, levels);
	return 0;
}

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
static void sim_gpio_set_void(struct gpio_chip *chip, unsigned int offset, int value)
{
	sim_gpio_set(chip, offset, value);
}

static void sim_gpio_set_multiple_void(struct gpio_chip *chip, unsigned long *mask,
				       unsigned long *bits)
{
	sim_gpio_set_multiple(chip, mask, bits);
}

#define SETTER(function) function##_void
#else
#define SETTER(function) function
#endif

static int sim_gpio_turn(struct gpio_chip *chip, unsigned int offset, bool output)
{
	struct line *line = sim_gpio_line(chip, offset);

	sim_gpio_access(chip);
	line->output = output;
	line_update(line);
	return 0;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	return sim_gpio_turn(chip, offset, false);
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	sim_gpio_line(chip, offset)->value = value;
	return sim_gpio_turn(chip, offset, true);
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	return sim_gpio_line(chip, offset)->output ? GPIO_LINE_DIRECTION_OUT :
						     GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_set_config(struct gpio_chip *chip, unsigned int offset, unsigned long config)
{
	struct line *line = sim_gpio_line(chip, offset);

	switch (pinconf_to_config_param(config)) {
	case PIN_CONFIG_BIAS_PULL_UP:
		line->pull = 1;
		break;
	case PIN_CONFIG_BIAS_PULL_DOWN:
		line->pull = 0;
		break;
	case PIN_CONFIG_BIAS_DISABLE:
		line->pull = UNDRIVEN;
		break;
	default:
		return -ENOTSUPP;
	}
	line_update(line);
	return 0;
}

static int sim_gpio_add_panel(struct sim_gpio *gpio, struct device_node *node)
{
	struct panel *panel = panel_create(gpio->chip.parent, node, gpio->chip.ngpio);

	if (IS_ERR(panel))
		return PTR_ERR(panel);
	for (u32 offset = 0; offset < gpio->chip.ngpio; offset++) {
		struct line *line = &gpio->line[offset];
		u32 pins = panel_pins_on_line(panel, offset);

		if (!pins)
			continue;
		if (line->panel)
			return dev_err_probe(panel->dev, -EBUSY, "%s and %s share line %u\n",
					     panel->name, line->panel->name, offset);
		line->panel = panel;
		line->pins = pins;
		line_update(line);
	}
	return 0;
}

static int sim_gpio_add_shorts(struct sim_gpio *gpio, struct device_node *node)
{
	u32 lines = gpio->chip.ngpio, a, b;

	for (int i = 0; !of_property_read_u32_index(node, "shorted-lines", i, &a); i += 2) {
		if (of_property_read_u32_index(node, "shorted-lines", i + 1, &b) || a >= lines ||
		    (b >= lines && b != LINE_LOW && b != LINE_HIGH))
			return dev_err_probe(gpio->chip.parent, -EINVAL,
					     "shorted-lines must be pairs of lines\n");
		gpio->line[a].shorted = true;
		if (b >= lines) {
			gpio->line[a].rail = b == LINE_HIGH;
			continue;
		}
		gpio->line[b].shorted = true;
		gpio->line[a].peer = &gpio->line[b];
		gpio->line[b].peer = &gpio->line[a];
	}
	return 0;
}

/*
 * Linux 6.1 hands out only 512 GPIO numbers, too few for some suites. Ours follow
 * them, and with no gap, since it would try to give the numbers of a gap to the next chip.
 */
static int sim_gpio_base(const struct device_node *node)
{
#ifdef ARCH_NR_GPIOS
	struct device_node *other;
	u32 base = ARCH_NR_GPIOS, lines;

	for_each_compatible_node(other, NULL, "gpiolcd,sim-gpio") {
		if (other == node)
			break;
		if (of_device_is_available(other) && !of_property_read_u32(other, "ngpios", &lines))
			base += lines;
	}
	of_node_put(other);
	return base;
#else
	return -1;
#endif
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *node = dev->of_node, *child;
	struct sim_gpio *gpio;
	u32 lines;
	int error;

	if (of_property_read_u32(node, "ngpios", &lines) || lines > LINE_LOW)
		return dev_err_probe(dev, -EINVAL, "ngpios must be at most %u\n", LINE_LOW);
	gpio = devm_kzalloc(dev, struct_size(gpio, line, lines), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	gpio->chip = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = sim_gpio_base(node),
		.ngpio = lines,
		.can_sleep = of_property_read_bool(node, "can-sleep"),
		.get = sim_gpio_get,
		.set = SETTER(sim_gpio_set),
		.get_direction = sim_gpio_get_direction,
		.direction_input = sim_gpio_direction_input,
		.direction_output = sim_gpio_direction_output,
		.set_config = sim_gpio_set_config,
	};
	if (of_property_read_bool(node, "set-multiple"))
		gpio->chip.set_multiple = SETTER(sim_gpio_set_multiple);
	for (u32 offset = 0; offset < lines; offset++)
		gpio->line[offset] = (struct line){ .pull = UNDRIVEN, .rail = UNDRIVEN };

	error = sim_pinctrl_add(dev);
	if (error)
		return error;
	error = sim_gpio_add_shorts(gpio, node);
	if (error)
		return error;
	for_each_available_child_of_node(node, child) {
		if (!of_find_property(child, "model", NULL))
			continue;
		error = sim_gpio_add_panel(gpio, child);
		if (error) {
			of_node_put(child);
			return error;
		}
	}
	return devm_gpiochip_add_data(dev, &gpio->chip, gpio);
}

static const struct of_device_id sim_gpio_ids[] = {
	{ .compatible = "gpiolcd,sim-gpio" },
	{ }
};

struct platform_driver sim_gpio_driver = {
	.driver = { .name = "lcdsim-gpio", .of_match_table = sim_gpio_ids },
	.probe = sim_gpio_probe,
};

// SPDX-License-Identifier: GPL-2.0-only
/* gpio.h on libgpiod 2. */

#include <glib.h>
#include <gpiod.h>

#include "gpio.h"

struct chip_line {
	struct gpio base;
	struct gpiod_chip *chip;
	unsigned int offset;
	struct gpiod_line_request *request;
};

static struct chip_line *chip_line_of(struct gpio *gpio)
{
	return (struct chip_line *)gpio;
}

static int apply(struct chip_line *gpio, struct gpiod_line_config *config)
{
	struct gpiod_request_config *request;

	if (gpio->request)
		return gpiod_line_request_reconfigure_lines(gpio->request, config);

	request = gpiod_request_config_new();
	if (!request)
		return -1;
	gpiod_request_config_set_consumer(request, "lcdctl");
	gpio->request = gpiod_chip_request_lines(gpio->chip, request, config);
	gpiod_request_config_free(request);

	return gpio->request ? 0 : -1;
}

static int configure(struct chip_line *gpio, enum gpiod_line_direction direction,
		     enum gpiod_line_bias bias, bool high)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	bool failed;

	failed = !settings || !config ||
		 gpiod_line_settings_set_direction(settings, direction) ||
		 gpiod_line_settings_set_bias(settings, bias) ||
		 gpiod_line_settings_set_output_value(settings, high) ||
		 gpiod_line_config_add_line_settings(config, &gpio->offset, 1, settings) ||
		 apply(gpio, config);
	gpiod_line_config_free(config);
	gpiod_line_settings_free(settings);

	return failed ? -1 : 0;
}

static int chip_line_drive(struct gpio *gpio, bool high)
{
	return configure(chip_line_of(gpio), GPIOD_LINE_DIRECTION_OUTPUT, GPIOD_LINE_BIAS_AS_IS,
			 high);
}

static int chip_line_pull(struct gpio *gpio, bool high)
{
	return configure(chip_line_of(gpio), GPIOD_LINE_DIRECTION_INPUT,
			 high ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN, false);
}

static int chip_line_read(struct gpio *gpio)
{
	struct chip_line *line = chip_line_of(gpio);

	return gpiod_line_request_get_value(line->request, line->offset);
}

static const struct gpio_ops chip_line_ops = { chip_line_drive, chip_line_pull, chip_line_read };

struct gpio *gpio_open(const char *chip, unsigned int offset)
{
	struct gpiod_chip *device = gpiod_chip_open(chip);
	struct gpiod_line_info *info = device ? gpiod_chip_get_line_info(device, offset) : NULL;
	struct chip_line *gpio;

	if (!info)
		return NULL;

	gpio = g_new0(struct chip_line, 1);
	gpio->base.ops = &chip_line_ops;
	gpio->chip = device;
	gpio->offset = offset;
	if (gpiod_line_info_is_used(info))
		gpio->base.holder = g_strdup(gpiod_line_info_get_consumer(info) ?: "kernel");
	gpiod_line_info_free(info);

	return &gpio->base;
}

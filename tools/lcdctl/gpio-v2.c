// SPDX-License-Identifier: GPL-2.0-only
/* gpio.h on libgpiod 2. */

#include <glib.h>
#include <gpiod.h>

#include "gpio.h"

struct gpio {
	struct gpiod_chip *chip;
	unsigned int offset;
	struct gpiod_line_request *request;
	char *holder;
};

struct gpio *gpio_open(const char *chip, unsigned int offset)
{
	struct gpiod_chip *device = gpiod_chip_open(chip);
	struct gpiod_line_info *info = device ? gpiod_chip_get_line_info(device, offset) : NULL;
	struct gpio *gpio;

	if (!info)
		return NULL;

	gpio = g_new0(struct gpio, 1);
	gpio->chip = device;
	gpio->offset = offset;
	if (gpiod_line_info_is_used(info))
		gpio->holder = g_strdup(gpiod_line_info_get_consumer(info) ?: "kernel");
	gpiod_line_info_free(info);

	return gpio;
}

const char *gpio_holder(const struct gpio *gpio)
{
	return gpio->holder;
}

static int apply(struct gpio *gpio, struct gpiod_line_config *config)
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

static int configure(struct gpio *gpio, enum gpiod_line_direction direction,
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

int gpio_drive(struct gpio *gpio, bool high)
{
	return configure(gpio, GPIOD_LINE_DIRECTION_OUTPUT, GPIOD_LINE_BIAS_AS_IS, high);
}

int gpio_pull(struct gpio *gpio, bool high)
{
	return configure(gpio, GPIOD_LINE_DIRECTION_INPUT,
			 high ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN, false);
}

int gpio_read(struct gpio *gpio)
{
	return gpiod_line_request_get_value(gpio->request, gpio->offset);
}

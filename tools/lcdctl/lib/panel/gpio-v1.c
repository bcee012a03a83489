// SPDX-License-Identifier: GPL-2.0-only
/* gpio.h on libgpiod 1.6. */

#include <err.h>
#include <errno.h>
#include <glib.h>
#include <gpiod.h>
#include <stdlib.h>

#include "gpio.h"

struct chip_line {
	struct gpio base;
	struct gpiod_line *line;
};

static struct chip_line *chip_line_of(struct gpio *gpio)
{
	return (struct chip_line *)gpio;
}

static int configure(struct chip_line *gpio, int direction, int flags, bool high)
{
	const struct gpiod_line_request_config request = { "lcdctl", direction, flags };

	if (gpiod_line_is_requested(gpio->line))
		return gpiod_line_set_config(gpio->line, direction, flags, high);

	return gpiod_line_request(gpio->line, &request, high);
}

static int chip_line_drive(struct gpio *gpio, bool high)
{
	return configure(chip_line_of(gpio), GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0, high);
}

static int chip_line_pull(struct gpio *gpio, bool high)
{
	return configure(chip_line_of(gpio), GPIOD_LINE_REQUEST_DIRECTION_INPUT,
			 high ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP :
				GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN, false);
}

static int chip_line_read(struct gpio *gpio)
{
	return gpiod_line_get_value(chip_line_of(gpio)->line);
}

static const struct gpio_ops chip_line_ops = { chip_line_drive, chip_line_pull, chip_line_read };

struct gpio *gpio_open(const char *chip, unsigned int offset)
{
	struct gpiod_chip *device = gpiod_chip_open(chip);
	struct gpiod_line *line = device ? gpiod_chip_get_line(device, offset) : NULL;
	struct chip_line *gpio;

	if (device && !line && errno == EINVAL && offset < gpiod_chip_num_lines(device))
		errx(EXIT_FAILURE, "this kernel lacks CONFIG_GPIO_CDEV_V1. %s",
		     "Build lcdctl with libgpiod 2, as on Debian 13.");
	if (!line)
		return NULL;

	gpio = g_new0(struct chip_line, 1);
	gpio->base.ops = &chip_line_ops;
	gpio->line = line;
	if (gpiod_line_is_used(line))
		gpio->base.holder = g_strdup(gpiod_line_consumer(line) ?: "kernel");

	return &gpio->base;
}

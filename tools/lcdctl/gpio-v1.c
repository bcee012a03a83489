// SPDX-License-Identifier: GPL-2.0-only
/* gpio.h on libgpiod 1.6. */

#include <err.h>
#include <errno.h>
#include <glib.h>
#include <gpiod.h>
#include <stdlib.h>

#include "gpio.h"

struct gpio {
	struct gpiod_line *line;
	char *holder;
};

struct gpio *gpio_open(const char *chip, unsigned int offset)
{
	struct gpiod_chip *device = gpiod_chip_open(chip);
	struct gpiod_line *line = device ? gpiod_chip_get_line(device, offset) : NULL;
	struct gpio *gpio;

	if (device && !line && errno == EINVAL && offset < gpiod_chip_num_lines(device))
		errx(EXIT_FAILURE, "this kernel lacks CONFIG_GPIO_CDEV_V1. %s",
		     "Build lcdctl with libgpiod 2, as on Debian 13.");
	if (!line)
		return NULL;

	gpio = g_new0(struct gpio, 1);
	gpio->line = line;
	if (gpiod_line_is_used(line))
		gpio->holder = g_strdup(gpiod_line_consumer(line) ?: "kernel");

	return gpio;
}

const char *gpio_holder(const struct gpio *gpio)
{
	return gpio->holder;
}

static int configure(struct gpio *gpio, int direction, int flags, bool high)
{
	const struct gpiod_line_request_config request = { "lcdctl", direction, flags };

	if (gpiod_line_is_requested(gpio->line))
		return gpiod_line_set_config(gpio->line, direction, flags, high);

	return gpiod_line_request(gpio->line, &request, high);
}

int gpio_drive(struct gpio *gpio, bool high)
{
	return configure(gpio, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0, high);
}

int gpio_pull(struct gpio *gpio, bool high)
{
	return configure(gpio, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
			 high ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP :
				GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN, false);
}

int gpio_read(struct gpio *gpio)
{
	return gpiod_line_get_value(gpio->line);
}

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GPIO_H
#define LCDCTL_GPIO_H

#include <stdbool.h>

struct gpio;

struct gpio_ops {
	int (*drive)(struct gpio *gpio, bool high);
	int (*pull)(struct gpio *gpio, bool high);
	int (*read)(struct gpio *gpio);
};

/*
 * One GPIO line, through either generation of libgpiod or on an expander. Levels
 * are electrical. The line is taken when it is first driven or pulled, and kept
 * until exit. On failure the functions return NULL or -1, and set errno.
 */
struct gpio {
	const struct gpio_ops *ops;
	char *holder;
};

struct gpio *gpio_open(const char *chip, unsigned int offset);

/* NULL if the line was free when it was opened. */
static inline const char *gpio_holder(const struct gpio *gpio)
{
	return gpio->holder;
}

static inline int gpio_drive(struct gpio *gpio, bool high)
{
	return gpio->ops->drive(gpio, high);
}

static inline int gpio_pull(struct gpio *gpio, bool high)
{
	return gpio->ops->pull(gpio, high);
}

static inline int gpio_read(struct gpio *gpio)
{
	return gpio->ops->read(gpio);
}

#endif

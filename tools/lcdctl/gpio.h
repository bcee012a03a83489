/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GPIO_H
#define LCDCTL_GPIO_H

#include <stdbool.h>

/*
 * One GPIO line, through either generation of libgpiod. Levels are electrical.
 * The line is taken when it is first driven or pulled, and kept until exit.
 * On failure these return NULL or -1, and set errno.
 */
struct gpio;

struct gpio *gpio_open(const char *chip, unsigned int offset);
/* NULL if the line was free when it was opened. */
const char *gpio_holder(const struct gpio *gpio);
int gpio_drive(struct gpio *gpio, bool high);
int gpio_pull(struct gpio *gpio, bool high);
int gpio_read(struct gpio *gpio);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PINS_H
#define GPIOLCD_PINS_H

struct device;

int gpiolcd_pins_claim(struct device *dev);

#endif

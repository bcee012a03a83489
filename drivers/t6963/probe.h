/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963_PROBE_H
#define T6963_PROBE_H

#include "../graphic/graphic.h"

extern const struct gpiolcd_model t6963_generic, t6963_wg24064a;

#define T6963_OF_IDS(suffix)							\
	{ .compatible = "winstar,wg24064a" suffix, .data = &t6963_wg24064a },	\
	{ .compatible = "toshiba,t6963c" suffix, .data = &t6963_generic }

extern const struct attribute_group *t6963_groups[];

int t6963_probe(struct device *dev, int (*add_front_end)(struct gpiolcd_graphic *graphic));

#endif

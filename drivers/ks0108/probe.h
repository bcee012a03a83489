/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KS0108_PROBE_H
#define KS0108_PROBE_H

#include "../graphic/graphic.h"

extern const struct gpiolcd_model ks0108_generic;
extern const struct gpiolcd_model ks0108_wg12864a, ks0108_wg12864b, ks0108_wg12864e;

#define KS0108_OF_IDS(suffix)							\
	{ .compatible = "winstar,wg12864a" suffix, .data = &ks0108_wg12864a },	\
	{ .compatible = "winstar,wg12864b" suffix, .data = &ks0108_wg12864b },	\
	{ .compatible = "wincom,wg12864e" suffix, .data = &ks0108_wg12864e },	\
	{ .compatible = "samsung,ks0108" suffix, .data = &ks0108_generic }

extern const struct attribute_group *ks0108_groups[];

int ks0108_probe(struct device *dev, int (*add_front_end)(struct gpiolcd_graphic *graphic));

#endif

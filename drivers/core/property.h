/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PROPERTY_H
#define GPIOLCD_PROPERTY_H

#include <linux/types.h>

struct device;

/*
 * Readers of an optional one-cell property. They leave *value alone if it is
 * absent. If it is wrong, they log its name and what is allowed, and fail.
 */
int gpiolcd_property_range(struct device *dev, const char *name, u32 least, u32 most, u32 *value);
int gpiolcd_property_choice(struct device *dev, const char *name, const u32 *choices,
			    unsigned int count, u32 *value);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* Checked reading of device tree properties. */

#include <linux/device.h>
#include <linux/property.h>

#include "property.h"

static int property_read(struct device *dev, const char *name, u32 *value)
{
	if (device_property_count_u8(dev, name) != sizeof(u32))
		return dev_err_probe(dev, -EINVAL, "%s must be one number\n", name);

	return device_property_read_u32(dev, name, value);
}

int gpiolcd_property_range(struct device *dev, const char *name, u32 least, u32 most, u32 *value)
{
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = property_read(dev, name, value);
	if (ret)
		return ret;
	if (*value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u, not %u\n",
				     name, least, most, *value);

	return 0;
}

int gpiolcd_property_choice(struct device *dev, const char *name, const u32 *choices,
			    unsigned int count, u32 *value)
{
	unsigned int i, length = 0;
	char allowed[64] = "";
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = property_read(dev, name, value);
	if (ret)
		return ret;

	for (i = 0; i < count; i++) {
		const char *separator = i + 1 < count ? ", " : " or ";

		if (*value == choices[i])
			return 0;
		length += scnprintf(allowed + length, sizeof(allowed) - length, "%s%u",
				    i ? separator : "", choices[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s must be %s, not %u\n", name, allowed, *value);
}

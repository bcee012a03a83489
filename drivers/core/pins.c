// SPDX-License-Identifier: GPL-2.0-only
/* Keeps other drivers from switching a panel's pins to their own function. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>

#include "pins.h"

/* Not "default", for which the driver core would refuse the probe on every failure. */
#define PIN_STATE	"gpio"
#define MAX_PINS	64

/* The pinctrl core accepts a pin twice from one device, but then never frees it. */
static int refuse_repeated_pins(struct device *dev)
{
	DECLARE_BITMAP(seen, MAX_PINS) = { };
	struct of_phandle_iterator group;
	int i, ret;
	u32 pin;

	of_for_each_phandle(&group, ret, dev->of_node, "pinctrl-0", NULL, 0) {
		for (i = 0; !of_property_read_u32_index(group.node, "brcm,pins", i, &pin); i++) {
			if (pin < MAX_PINS && __test_and_set_bit(pin, seen)) {
				of_node_put(group.node);
				return dev_err_probe(dev, -EBUSY,
						     "GPIO %u is already in use for another line\n",
						     pin);
			}
		}
	}

	return 0;
}

/* Mainline's trees for the Pi 1, 2 and Zero hog much of the header, though nothing uses it. */
static bool controller_hogs_pins(struct device *dev)
{
	struct device_node *controller = of_parse_phandle(dev->of_node, "data-gpios", 0);
	bool hogs = of_property_count_u32_elems(controller, "pinctrl-0") > 0;

	of_node_put(controller);

	return hogs;
}

/**
 * gpiolcd_pins_claim() - select the optional pinctrl state "gpio" until the unbind
 * @dev: the panel's device, before it requests any GPIO
 *
 * The pinctrl core logs who holds a pin that is refused.
 *
 * Return: 0, or an error that has been logged.
 */
int gpiolcd_pins_claim(struct device *dev)
{
	struct pinctrl *pins;
	int ret;

	if (device_property_match_string(dev, "pinctrl-names", PIN_STATE) < 0)
		return 0;

	ret = refuse_repeated_pins(dev);
	if (ret)
		return ret;

	pins = devm_pinctrl_get_select(dev, PIN_STATE);
	if (!IS_ERR(pins))
		return 0;

	if (PTR_ERR(pins) == -EINVAL && controller_hogs_pins(dev)) {
		dev_notice(dev, "the GPIO controller holds pins itself, so none are claimed\n");
		return 0;
	}

	return dev_err_probe(dev, PTR_ERR(pins),
			     "a pin is already in use, or does not exist\n");
}

// SPDX-License-Identifier: GPL-2.0-only
/* Keeps other drivers from switching a panel's pins to their own function. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>

#include "pins.h"

/* Not "default", for which the driver core would refuse the probe on every failure. */
#define PIN_STATE	"gpio"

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

	if (device_property_match_string(dev, "pinctrl-names", PIN_STATE) < 0)
		return 0;

	pins = devm_pinctrl_get_select(dev, PIN_STATE);
	if (!IS_ERR(pins))
		return 0;

	if (PTR_ERR(pins) == -EINVAL && controller_hogs_pins(dev)) {
		dev_notice(dev, "the GPIO controller holds pins itself, so none are claimed\n");
		return 0;
	}

	return dev_err_probe(dev, PTR_ERR(pins), "one of its pins is in use or does not exist\n");
}

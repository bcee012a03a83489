// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets a simulated GPIO controller stand in for the Pi's, whose node also holds
 * groups of pins. Its lines have no other function, so every state is empty.
 */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/pinctrl/pinctrl.h>

#include "pinctrl.h"

static int sim_groups_count(struct pinctrl_dev *controller)
{
	return 0;
}

static const char *sim_group_name(struct pinctrl_dev *controller, unsigned int group)
{
	return NULL;
}

static int sim_node_to_map(struct pinctrl_dev *controller, struct device_node *node,
			   struct pinctrl_map **map, unsigned int *count)
{
	*map = NULL;
	*count = 0;
	return 0;
}

static const struct pinctrl_ops sim_pinctrl_ops = {
	.get_groups_count = sim_groups_count,
	.get_group_name = sim_group_name,
	.dt_node_to_map = sim_node_to_map,
};

static struct pinctrl_desc sim_pinctrl_desc = {
	.name = "lcdsim",
	.owner = THIS_MODULE,
	.pctlops = &sim_pinctrl_ops,
};

int sim_pinctrl_add(struct device *dev)
{
	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &sim_pinctrl_desc, NULL));
}

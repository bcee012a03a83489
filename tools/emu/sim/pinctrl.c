// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets a simulated GPIO controller stand in for the Pi's, whose node also holds
 * groups of pins. Its lines have no other function, so every state is empty.
 */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/slab.h>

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
	*map = kzalloc(sizeof(**map), GFP_KERNEL);
	if (!*map)
		return -ENOMEM;
	(*map)->type = PIN_MAP_TYPE_DUMMY_STATE;
	*count = 1;
	return 0;
}

static void sim_free_map(struct pinctrl_dev *controller, struct pinctrl_map *map,
			 unsigned int count)
{
	kfree(map);
}

static const struct pinctrl_ops sim_pinctrl_ops = {
	.get_groups_count = sim_groups_count,
	.get_group_name = sim_group_name,
	.dt_node_to_map = sim_node_to_map,
	.dt_free_map = sim_free_map,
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

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's kernels cannot load an overlay at run time. The nearest thing is a node below one that
 * is no bus, which has no device until its path is written to the parameter "plug".
 */
#include <linux/moduleparam.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

static int plug_set(const char *path, const struct kernel_param *param)
{
	struct device_node *node = of_find_node_by_path(path);
	struct platform_device *pdev;

	if (!node)
		return -ENOENT;
	pdev = of_platform_device_create(node, node->full_name, NULL);
	of_node_put(node);
	return pdev ? 0 : -EEXIST;
}

static int unplug_set(const char *path, const struct kernel_param *param)
{
	struct device_node *node = of_find_node_by_path(path);
	struct platform_device *pdev = node ? of_find_device_by_node(node) : NULL;

	of_node_put(node);
	if (!pdev)
		return -ENODEV;
	of_platform_device_destroy(&pdev->dev, NULL);
	platform_device_put(pdev);
	return 0;
}

module_param_call(plug, plug_set, NULL, NULL, 0200);
module_param_call(unplug, unplug_set, NULL, NULL, 0200);

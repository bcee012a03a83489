// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C behind the fbdev front end. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../graphic/fbdev.h"
#include "probe.h"
#include "text-layer.h"

static int t6963fb_probe(struct platform_device *pdev)
{
	return t6963_probe(&pdev->dev, gpiolcd_fb_register);
}

static const struct of_device_id t6963fb_of_match[] = {
	T6963_OF_IDS(""),
	{ }
};
MODULE_DEVICE_TABLE(of, t6963fb_of_match);

static struct platform_driver t6963fb_driver = {
	.probe = t6963fb_probe,
	.shutdown = t6963_text_shutdown,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = t6963fb_of_match,
		.dev_groups = t6963_groups,
		.pm = pm_sleep_ptr(&gpiolcd_panel_pm_ops),
	},
};
module_gpiolcd_fb_driver(t6963fb_driver);

MODULE_DESCRIPTION("Framebuffer driver for T6963C LCD modules on GPIO lines");
MODULE_LICENSE("GPL");

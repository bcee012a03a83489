// SPDX-License-Identifier: GPL-2.0-only
/* The KS0108 behind the fbdev front end. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../graphic/fbdev.h"
#include "probe.h"

static int ks0108fb_probe(struct platform_device *pdev)
{
	return ks0108_probe(&pdev->dev, gpiolcd_fb_register);
}

static const struct of_device_id ks0108fb_of_match[] = {
	KS0108_OF_IDS(""),
	{ }
};
MODULE_DEVICE_TABLE(of, ks0108fb_of_match);

static struct platform_driver ks0108fb_driver = {
	.probe = ks0108fb_probe,
	.shutdown = gpiolcd_panel_shutdown,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = ks0108fb_of_match,
		.dev_groups = ks0108_groups,
		.pm = pm_sleep_ptr(&gpiolcd_panel_pm_ops),
	},
};
module_gpiolcd_fb_driver(ks0108fb_driver);

MODULE_DESCRIPTION("Framebuffer driver for KS0108 LCD modules on GPIO lines");
MODULE_LICENSE("GPL");

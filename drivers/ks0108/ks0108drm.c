// SPDX-License-Identifier: GPL-2.0-only
/* The KS0108 behind the DRM front end. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../graphic/drm.h"
#include "../graphic/fbdev.h"
#include "probe.h"

static const struct of_device_id ks0108drm_autoload[] = {
	KS0108_OF_IDS(GPIOLCD_DRM_SUFFIX),
	{ }
};
MODULE_DEVICE_TABLE(of, ks0108drm_autoload);

static const struct of_device_id ks0108drm_of_match[] = {
	KS0108_OF_IDS(GPIOLCD_DRM_SUFFIX),
	KS0108_OF_IDS(""),
	{ }
};

static int ks0108drm_probe(struct platform_device *pdev)
{
	if (!gpiolcd_drm_may_bind(&pdev->dev, ks0108drm_autoload))
		return -ENODEV;

	return ks0108_probe(&pdev->dev, gpiolcd_drm_register);
}

static struct platform_driver ks0108drm_driver = {
	.probe = ks0108drm_probe,
	.shutdown = gpiolcd_panel_shutdown,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = ks0108drm_of_match,
		.dev_groups = ks0108_groups,
		.pm = pm_sleep_ptr(&gpiolcd_panel_pm_ops),
	},
};
module_gpiolcd_fb_driver(ks0108drm_driver);

MODULE_DESCRIPTION("DRM driver for KS0108 LCD modules on GPIO lines");
MODULE_LICENSE("GPL");

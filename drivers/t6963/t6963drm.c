// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C behind the DRM front end. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../graphic/drm.h"
#include "../graphic/fbdev.h"
#include "probe.h"
#include "text-layer.h"

static const struct of_device_id t6963drm_autoload[] = {
	T6963_OF_IDS(GPIOLCD_DRM_SUFFIX),
	{ }
};
MODULE_DEVICE_TABLE(of, t6963drm_autoload);

static const struct of_device_id t6963drm_of_match[] = {
	T6963_OF_IDS(GPIOLCD_DRM_SUFFIX),
	T6963_OF_IDS(""),
	{ }
};

static int t6963drm_probe(struct platform_device *pdev)
{
	if (!gpiolcd_drm_may_bind(&pdev->dev, t6963drm_autoload))
		return -ENODEV;

	return t6963_probe(&pdev->dev, gpiolcd_drm_register);
}

static struct platform_driver t6963drm_driver = {
	.probe = t6963drm_probe,
	.shutdown = t6963_text_shutdown,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = t6963drm_of_match,
		.dev_groups = t6963_groups,
		.pm = pm_sleep_ptr(&gpiolcd_panel_pm_ops),
	},
};
module_gpiolcd_fb_driver(t6963drm_driver);

MODULE_DESCRIPTION("DRM driver for T6963C LCD modules on GPIO lines");
MODULE_LICENSE("GPL");

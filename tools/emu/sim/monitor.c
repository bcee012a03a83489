// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for vc4, whose hardware QEMU lacks, and starts in the same steps.
 * The probe returns at once. Later a component's probe removes the firmware's
 * framebuffer, registers a DRM card and, if a monitor is attached, a framebuffer:
 * the node's child, for simplefb.
 */
#include <linux/aperture.h>
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/version.h>
#include <linux/workqueue.h>

#include <drm/drm_drv.h>

#define COMPONENT	"lcdsim-hdmi"
#define STEP_MS		300

static unsigned int component_ms = STEP_MS;
module_param(component_ms, uint, 0444);
MODULE_PARM_DESC(component_ms, "Time until the last component comes");

static bool attached = true;
module_param(attached, bool, 0444);
MODULE_PARM_DESC(attached, "Whether a monitor is attached");

static struct device *master;
static struct platform_device *component;

static const struct file_operations card_fops = { .owner = THIS_MODULE };

static const struct drm_driver card_driver = {
	.fops = &card_fops,
	.name = KBUILD_MODNAME,
	.desc = "Simulated monitor",
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
	.date = "0",
#endif
};

static void card_remove(void *card)
{
	of_platform_depopulate(master);
	drm_dev_unregister(card);
	drm_dev_put(card);
}

static int component_probe(struct platform_device *pdev)
{
	struct drm_device *card;
	int error;

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 5, 0)
	error = aperture_remove_all_conflicting_devices(false, KBUILD_MODNAME);
#else
	error = aperture_remove_all_conflicting_devices(KBUILD_MODNAME);
#endif
	if (error)
		return error;
	msleep(STEP_MS);

	card = drm_dev_alloc(&card_driver, master);
	if (IS_ERR(card))
		return PTR_ERR(card);
	error = drm_dev_register(card, 0);
	if (error) {
		drm_dev_put(card);
		return error;
	}
	error = devm_add_action_or_reset(&pdev->dev, card_remove, card);
	if (error || !attached)
		return error;
	msleep(STEP_MS);

	return of_platform_populate(master->of_node, NULL, NULL, master);
}

static void component_add(struct work_struct *work)
{
	component = platform_device_register_simple(COMPONENT, PLATFORM_DEVID_NONE, NULL, 0);
}

static DECLARE_DELAYED_WORK(component_work, component_add);

static void component_remove(void *unused)
{
	cancel_delayed_work_sync(&component_work);
	platform_device_unregister(component);
	component = NULL;
}

static int master_probe(struct platform_device *pdev)
{
	master = &pdev->dev;
	schedule_delayed_work(&component_work, msecs_to_jiffies(component_ms));
	return devm_add_action_or_reset(master, component_remove, NULL);
}

/* The Pi 4's, which no emulated board has by itself. */
static const struct of_device_id master_ids[] = {
	{ .compatible = "brcm,bcm2711-vc5" },
	{ }
};
MODULE_DEVICE_TABLE(of, master_ids);

static struct platform_driver master_driver = {
	.driver = { .name = KBUILD_MODNAME, .of_match_table = master_ids },
	.probe = master_probe,
};

static struct platform_driver component_driver = {
	.driver = { .name = COMPONENT },
	.probe = component_probe,
};

static struct platform_driver * const drivers[] = { &component_driver, &master_driver };

static int __init monitor_init(void)
{
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(monitor_init);

static void __exit monitor_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(monitor_exit);

MODULE_DESCRIPTION("Simulated driver of a Raspberry Pi's monitor");
MODULE_LICENSE("GPL");

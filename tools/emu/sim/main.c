// SPDX-License-Identifier: GPL-2.0-only
/* Pin-level models of parallel LCDs, for tests. See Documentation/simulator.rst. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "panel.h"

struct dentry *sim_debugfs_root;

static struct platform_driver * const sim_drivers[] = { &sim_gpio_driver, &sim_i2c_driver };

static int __init sim_init(void)
{
	int error;

	sim_debugfs_root = debugfs_create_dir("lcdsim", NULL);
	error = platform_register_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	if (error)
		debugfs_remove(sim_debugfs_root);
	return error;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_unregister_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	debugfs_remove(sim_debugfs_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated KS0108, T6963C and HD44780 panels behind GPIO lines");
MODULE_LICENSE("GPL");

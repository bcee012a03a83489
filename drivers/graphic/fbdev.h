/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_FBDEV_H
#define GPIOLCD_FBDEV_H

#include <linux/platform_device.h>

struct fb_info;
struct fb_var_screeninfo;
struct gpiolcd_graphic;

/* fbdev.c */
int gpiolcd_fb_register(struct gpiolcd_graphic *graphic);
void gpiolcd_fb_driver_unregister(struct platform_driver *driver);

#define module_gpiolcd_fb_driver(driver) \
	module_driver(driver, platform_driver_register, gpiolcd_fb_driver_unregister)

/* fbdev-mode.c */
int gpiolcd_fb_fit_mode(struct fb_var_screeninfo *var, const struct gpiolcd_graphic *graphic);
int gpiolcd_fb_set_colour(unsigned int index, unsigned int red, unsigned int green,
			  unsigned int blue, unsigned int alpha, struct fb_info *info);

#define GPIOLCD_FB_COLOURS	16
#define GPIOLCD_FB_MAX_DEPTH	32

#endif

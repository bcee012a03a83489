// SPDX-License-Identifier: GPL-2.0-only
/* A backlight device, which has a life and users of its own. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "panel.h"

#define POWER "/sys/class/backlight/lamp/bl_power"

static void blank(struct fb *fb, int mode)
{
	CHECK_SYS(ioctl(fb->fd, FBIOBLANK, mode));
	fb_sync(fb);
}

static void the_last_to_ask_has_the_light(const void *module)
{
	struct fb *fb;

	drive_with(module);
	fb = fb_open(PANEL);
	fb_sync(fb);
	CHECK_EQ(sim_get(PANEL, "backlight"), 1);

	file_write(POWER, "4");
	fb_show(fb, picture_random(fb));
	panel_set(PANEL, "repair", 1);
	CHECK_EQ(sim_get(PANEL, "backlight"), 0);
	blank(fb, FB_BLANK_UNBLANK);
	CHECK_EQ(sim_get(PANEL, "backlight"), 1);

	blank(fb, FB_BLANK_POWERDOWN);
	file_write(POWER, "0");
	panel_unbind(PANEL);
	CHECK_STR(file_text(POWER), "4");
}

static void the_panel_goes_before_its_backlight(const void *module)
{
	drive_with(module);
	panel_unbind("lamp");
	CHECK(!panel_is_bound(PANEL));
	CHECK_EQ(sim_get(PANEL, "on"), 0);

	panel_bind("lamp", "pwm-backlight");
	CHECK_WITHIN((panel_try_bind(PANEL, module), sim_get(PANEL, "on")), 1000);
	CHECK_WITHIN(sim_get(PANEL, "backlight"), 1000);
}

TEST_MAIN(TEST_ON(the_last_to_ask_has_the_light, "t6963fb"),
	  TEST_ON(the_last_to_ask_has_the_light, "t6963drm"),
	  TEST_ON(the_panel_goes_before_its_backlight, "t6963fb"))

// SPDX-License-Identifier: GPL-2.0-only
/* Files and mappings that outlive their panel, or the GPIO controller under it. */
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console.h"
#include "content.h"
#include "fb.h"

#define PATIENCE_MS	10000
#define TTY		2

struct holder {
	struct fb *fb;
	int lcd;
};

static void unload(const void *module)
{
	CHECK_WITHIN(!module_try_unload(module), PATIENCE_MS);
}

/* Opens all that the panel offers, and leaves drawing under way. */
static struct holder hold(const char *panel)
{
	struct holder holder = { .lcd = -1 };

	module_load(panel_driver(panel));
	test_defer(unload, panel_driver(panel));
	if (panel_try_node(panel, "lcd")) {
		holder.lcd = test_defer_close(panel_open_lcd(panel));
		CHECK_SYS(write(holder.lcd, "\033[L*text", 8));
	}
	if (panel_try_node(panel, "fb")) {
		holder.fb = fb_open(panel);
		random_fill(holder.fb->map, holder.fb->size);
	}
	CHECK(holder.fb || holder.lcd >= 0);
	return holder;
}

static void check_cut_off(const struct holder *holder)
{
	if (holder->lcd >= 0)
		CHECK_ERRNO(write(holder->lcd, "x", 1), ENODEV);
	if (holder->fb) {
		CHECK_ERRNO(write(holder->fb->fd, "x", 1), ENODEV);
		random_fill(holder->fb->map, holder->fb->size);
		fsync(holder->fb->fd);
	}
}

/* The new panel must work, and the old files must not reach it. */
static void check_reborn(const char *panel, const struct holder *old)
{
	content_draw(panel, false);
	check_cut_off(old);
	sleep_ms(100);
	CHECK_WITHIN(!content_flaw(panel), PATIENCE_MS);
}

static void files_outlive_an_unbind(const void *panel)
{
	struct holder holder = hold(panel);

	CHECK_EQ(module_try_unload(panel_driver(panel)), -EAGAIN);
	panel_unbind(panel);
	sim_reset_counters(panel);
	check_cut_off(&holder);
	sleep_ms(200);
	CHECK_EQ(sim_get(panel, "pin_changes"), 0);
	panel_bind(panel, panel_driver(panel));
	check_reborn(panel, &holder);
}

/* Asks through the monitor's node, so that no file holds the panel's module. */
static void insist_on_console(const void *node)
{
	struct fb_con2fbmap map = { TTY, atoi(node + strlen("/dev/fb")) };
	int monitor = CHECK_SYS(open("/dev/fb0", O_RDWR));

	while (!ioctl(monitor, FBIOPUT_CON2FBMAP, &map))
		;
}

/* The core moves the consoles off a framebuffer some time before it forgets the framebuffer. */
static void no_console_returns_during_an_unbind(const void *module)
{
	for (unsigned int round = 0; round < 5; round++) {
		pid_t child;

		module_load(module);
		CHECK(console_try_move(TTY, panel_node("ks", "fb")));
		child = test_fork(insist_on_console, panel_node("ks", "fb"));
		sleep_ms(50);
		panel_unbind("ks");
		test_join(child);
		unload(module);
	}
}

static void remove_supplier(const char *panel, const char *supplier, const char *driver)
{
	struct holder holder = hold(panel);

	panel_unbind(supplier);
	CHECK(!panel_is_bound(panel));
	check_cut_off(&holder);
	panel_bind(supplier, driver);
	/* The kernel may be probing the panel again by itself. */
	CHECK_WITHIN((panel_try_bind(panel, panel_driver(panel)),
		      file_exists(panel_path(panel, "repair"))), PATIENCE_MS);
	check_reborn(panel, &holder);
}

static void the_gpio_controller_goes(const void *panel)
{
	char chip[32];

	strcpy(chip, format("%s_gpio", (const char *)panel));
	remove_supplier(panel, chip, "lcdsim-gpio");
}

static void the_i2c_adapter_goes(void)
{
	module_load("gpio-pcf857x");
	remove_supplier("hd_i2c", "hd_i2c_i2c_adapter", "lcdsim-i2c");
}

#define ON_EACH(test) TEST_ON(test, "ks"), TEST_ON(test, "t"), TEST_ON(test, "hd")

TEST_MAIN(ON_EACH(files_outlive_an_unbind),
	  ON_EACH(the_gpio_controller_goes),
	  TEST(the_i2c_adapter_goes),
	  TEST_ON(no_console_returns_during_an_unbind, "ks0108fb"),
	  TEST_ON(no_console_returns_during_an_unbind, "ks0108drm"))

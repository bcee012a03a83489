// SPDX-License-Identifier: GPL-2.0-only
/* The sequences for the light, on a backlight device that users also switch through sysfs. */
#include "lcdtest.h"

#define POWER "/sys/class/backlight/text_lamp/bl_power"

static bool is_lit_after(const char *power, const char *text)
{
	file_write(POWER, power);
	panel_print("lcd", text);

	return sim_get("lcd", "backlight");
}

static void the_last_to_ask_has_the_light(void)
{
	module_load("pwm-bcm2835");
	module_load("pwm_bl");
	module_load("hd44780-auxdisplay");
	CHECK_WITHIN(panel_try_node("lcd", "lcd"), 2000);

	CHECK(!is_lit_after("4", "text"));
	CHECK(is_lit_after("4", "\e[L+"));
	CHECK(is_lit_after("4", "\e[LI"));
	CHECK(!is_lit_after("0", "\e[L-"));
	CHECK(is_lit_after("4", "\e[L+"));
	CHECK(is_lit_after("4", "\e[L*"));
}

TEST_MAIN(TEST(the_last_to_ask_has_the_light))

// SPDX-License-Identifier: GPL-2.0-only
/* With CONFIG_GPIO_SHARED, gpiolib hands a line to all the nodes that name it. */
#include "lcdtest.h"

static void a_shared_line_is_refused(void)
{
	module_load("gpio-shared-proxy");
	klog_mark();
	module_load("ks0108fb");
	CHECK(!panel_is_bound("ks"));
	CHECK(klog_count(" ks: ", "data-gpios[3] is also given to another device"));
	CHECK_EQ(sim_get("ks", "writes"), 0);
}

TEST_MAIN(TEST(a_shared_line_is_refused))

// SPDX-License-Identifier: GPL-2.0-only
/* With CONFIG_GPIO_SHARED, gpiolib hands a line to all the nodes that name it. */
#include "content.h"

static void check_refusal(const char *panel, const char *message)
{
	module_load("gpio-shared-proxy");
	klog_mark();
	module_load(panel_driver(panel));
	CHECK(!panel_is_bound(panel));
	CHECK(klog_count(format(" %s: ", panel), message));
	CHECK_EQ(sim_get(panel, "writes"), 0);
}

static void a_shared_line_is_refused(void)
{
	check_refusal("hd", "rs-gpios[0] is also given to another device");
}

/* Linux 7.3 shares only a property's first line, and fails the others itself. */
static void a_shared_data_line_is_named(void)
{
	check_refusal("ks", "data-gpios[3]");
}

TEST_MAIN(TEST(a_shared_line_is_refused),
	  TEST(a_shared_data_line_is_named))

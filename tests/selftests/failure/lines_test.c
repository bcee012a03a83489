// SPDX-License-Identifier: GPL-2.0-only
/* Lines that fail in the middle of a strobe, and a reset line with the wrong flag. */
#include "content.h"
#include "expander.h"

#define BACKPACK_E	(1 << 2)
/* Few around the first status read; or more than it and a write take, even a line at a time. */
#define FIRST_BYTE	test_rounds(11, 1)
#define LAST_BYTE	test_rounds(15, 64)

static void a_failure_ends_the_strobe(const void *panel)
{
	unsigned int failures = 0;

	module_load("gpio-pcf857x");
	panel_power_up(panel);
	panel_bind_for_test(panel);
	for (unsigned int byte = FIRST_BYTE; byte <= LAST_BYTE; byte++) {
		const char *text = format("\r%c", 'A' + byte % 2);

		test_context("byte %u", byte);
		sim_reset_counters(panel);
		expander_fault(panel, "lose-byte", byte);
		if (file_try_write(panel_node(panel, "lcd"), text))
			failures++;
		CHECK_EQ(expander_get(panel, "levels") & BACKPACK_E, 0);
		CHECK_EQ(sim_violations(panel, "bus-contention"), 0);
		expander_fault(panel, "lose-byte", 0);
		panel_print(panel, "\r-");
	}
	CHECK_GE(failures, 1);
}

static unsigned int reset_warnings(const char *panel)
{
	panel_power_up(panel);
	klog_mark();
	panel_bind_for_test(panel);
	return klog_count(format(" %s: ", panel), "reset-gpios lacks GPIO_ACTIVE_LOW");
}

static void a_wrong_reset_flag_is_named(const void *panel)
{
	CHECK_EQ(reset_warnings(panel), 0);
	CHECK_EQ(reset_warnings(strdup(format("%s_high", (const char *)panel))), 1);
}

TEST_MAIN(TEST_ON(a_failure_ends_the_strobe, "hd_i2c_read"),
	  TEST_ON(a_wrong_reset_flag_is_named, "ks"),
	  TEST_ON(a_wrong_reset_flag_is_named, "t"))

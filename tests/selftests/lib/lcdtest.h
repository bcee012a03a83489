/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one header that a kselftest includes:
 *
 *	static void blank_at_start(void)
 *	{
 *		module_load("ks0108fb");
 *		CHECK_EQ(sim_lit_pixels("left"), 0);
 *		CHECK_NO_VIOLATIONS("left");
 *	}
 *
 *	TEST_MAIN(TEST(blank_at_start))
 *
 * A panel is named by its device tree node (see lcdsim.dtsi). A helper that
 * cannot do its job fails the current test, unless its name has "try" in it:
 * those return a negative errno.
 */
#ifndef LCDTEST_H
#define LCDTEST_H

#include "runner.h"
#include "sim.h"
#include "system.h"

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* The models of the MCP230xx against the kernel's own driver, and against the datasheets. */
#include <unistd.h>

#include "content.h"
#include "expander.h"

#define ADDRESS 0x20

static void works_under_the_kernels_driver(const void *panel)
{
	module_load("pinctrl-mcp23s08_i2c");
	panel_power_up(panel);
	panel_bind_for_test(panel);
	content_draw(panel, false);
	CHECK_CONTENT(panel);
	CHECK_NO_VIOLATIONS(panel);
}

static void check_registers(int fd, uint8_t first, const char *expected, size_t count)
{
	char found[8];

	EXPANDER_SEND(fd, first);
	CHECK_EQ(read(fd, found, count), count);
	CHECK_MEM(found, expected, count);
}

static void an_mcp23008_counts_up_or_stays(void)
{
	int fd = expander_open("narrow", ADDRESS);

	/* From OLAT, the pointer rolls over to IODIR. */
	CHECK_EQ(expander_get("narrow", "driven") & 0xff, 0);
	EXPANDER_SEND(fd, 0x0a, 0x81, 0x7e);
	CHECK_EQ(expander_get("narrow", "driven"), 0x81);
	CHECK_EQ(expander_get("narrow", "levels"), 0x81);

	EXPANDER_SEND(fd, 0x05, 0x20);
	EXPANDER_SEND(fd, 0x09, 0x00, 0x01, 0x80);
	CHECK_EQ(expander_get("narrow", "levels"), 0x80);
	check_registers(fd, 0x00, "\x7e\x7e", 2);
}

static void an_mcp23017_pairs_or_banks_its_ports(void)
{
	int fd = expander_open("wide", ADDRESS);

	check_registers(fd, 0x15, "\x00\xff\xff\x00", 4);
	EXPANDER_SEND(fd, 0x0b, 0x20);
	EXPANDER_SEND(fd, 0x15, 1, 2, 3);
	check_registers(fd, 0x14, "\x02\x03\x02", 3);

	EXPANDER_SEND(fd, 0x0a, 0xa0);
	check_registers(fd, 0x05, "\xa0", 1);
	check_registers(fd, 0x0a, "\x02\x02", 2);
	check_registers(fd, 0x1a, "\x03\x03", 2);

	expander_fault("wide", "reset", 0);
	check_registers(fd, 0x0a, "\x00\x00", 2);
}

static void a_panel_works_behind_a_multiplexer(const void *panel)
{
	module_load("i2c-mux-pinctrl");
	module_load("hd44780-auxdisplay");
	CHECK_WITHIN(file_exists(panel_path(panel, "repair")), 5000);
	content_draw(panel, false);
	CHECK_CONTENT(panel);
	CHECK_NO_VIOLATIONS(panel);

	panel_unbind("mux");
	CHECK(!panel_is_bound(panel));
}

TEST_MAIN(TEST_ON(works_under_the_kernels_driver, "mcp"),
	  TEST_ON(works_under_the_kernels_driver, "ks"),
	  TEST_ON(works_under_the_kernels_driver, "ks_read"),
	  TEST(an_mcp23008_counts_up_or_stays),
	  TEST(an_mcp23017_pairs_or_banks_its_ports),
	  TEST_ON(a_panel_works_behind_a_multiplexer, "muxed"))

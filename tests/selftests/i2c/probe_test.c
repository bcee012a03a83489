// SPDX-License-Identifier: GPL-2.0-only
/* Wrong device trees, an address that is taken, and an adapter that goes and comes. */
#include <glob.h>
#include <libgen.h>

#include "content.h"
#include "expander.h"

#define DRIVER		"hd44780-auxdisplay"
#define AUTOPROBE	"/sys/bus/platform/drivers_autoprobe"

static void is_refused(const void *node)
{
	sim_reset_counters("good");
	panel_check_refusal(node, DRIVER, file_text(panel_path(node, "of_node/complaint")));
	CHECK_EQ(sim_get("good", "pin_changes"), 0);
}

/* That the first bind works also shows that no refused node kept the address. */
static void an_address_has_one_owner(const void *unused)
{
	panel_bind_for_test("good");
	panel_check_refusal("twin", DRIVER, "is already in use");
	content_draw("good", false);
	CHECK_CONTENT("good");
	panel_unbind("good");
	expander_open("good", 0x27);
}

static void follows_its_adapter(const void *unused)
{
	panel_bind_for_test("mcp");
	panel_unbind("mcp_i2c_adapter");
	CHECK(!panel_is_bound("mcp"));

	file_write(AUTOPROBE, "1");
	panel_bind("mcp_i2c_adapter", "lcdsim-i2c");
	CHECK_WITHIN(file_exists(panel_path("mcp", "repair")), 5000);
	file_write(AUTOPROBE, "0");
	content_draw("mcp", false);
	CHECK_CONTENT("mcp");
}

static void waits_for_its_adapter(const void *unused)
{
	panel_unbind("pcf_smbus_i2c_adapter");
	file_write("/sys/bus/platform/drivers_probe", "pcf_smbus");
	CHECK(strstr(file_text("/sys/kernel/debug/devices_deferred"), "pcf_smbus"));

	panel_bind("pcf_smbus_i2c_adapter", "lcdsim-i2c");
	file_write("/sys/bus/platform/drivers_probe", "pcf_smbus");
	CHECK_WITHIN(file_exists(panel_path("pcf_smbus", "repair")), 5000);
	panel_unbind("pcf_smbus");
}

int main(void)
{
	glob_t wrong;

	test_begin();
	file_write(AUTOPROBE, "0");
	module_load(DRIVER);

	CHECK(!glob("/sys/firmware/devicetree/base/*/complaint", 0, NULL, &wrong));
	for (size_t i = 0; i < wrong.gl_pathc; i++) {
		const char *node = basename(dirname(wrong.gl_pathv[i]));

		test_run(is_refused, node, "%s is refused", node);
	}
	test_run(an_address_has_one_owner, NULL, "an address has one owner");
	test_run(follows_its_adapter, NULL, "a panel goes and comes with its adapter");
	test_run(waits_for_its_adapter, NULL, "a panel waits for its adapter");
	test_end();
}

// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <libgen.h>

#include "content.h"

static const char *const panels[] = { "ks", "t", "hd" };

static void is_refused(const void *node)
{
	const char *panel = format("%.*s", (int)strcspn(node, "_"), (const char *)node);

	sim_reset_counters(panel);
	panel_check_refusal(node, panel_driver(panel),
			    file_text(panel_path(node, "of_node/culprit")));
	CHECK_EQ(sim_get(panel, "writes"), 0);
}

static void unbind_thief(const void *unused)
{
	panel_unbind("thief");
}

/* That the last bind works also shows that no refused node kept a line. */
static void waits_for_a_pin_in_use(const void *panel)
{
	panel_bind("thief", "hd44780-auxdisplay");
	test_defer(unbind_thief, NULL);
	panel_check_refusal(panel, panel_driver(panel), "data-gpios[3]");
	panel_unbind("thief");

	panel_power_up(panel);
	panel_bind_for_test(panel);
	content_draw(panel, false);
	CHECK_CONTENT(panel);
	CHECK_NO_VIOLATIONS(panel);
}

/* To gpiolib, a line that does not exist is one whose controller may yet come. */
static void waits_for_a_missing_line(const void *node)
{
	file_write("/sys/bus/platform/drivers_probe", node);
	CHECK(!panel_is_bound(node));
	CHECK(strstr(file_text("/sys/kernel/debug/devices_deferred"), "rs-gpios[0]"));
}

static void sysfs_refuses_nonsense(const void *panel)
{
	static const char *const nonsense[] = { "0", "-1", "4294967295", "99999999999", "x", "\n" };
	long long busy_time;

	panel_bind_for_test(panel);
	busy_time = panel_get(panel, "busy_time_ns");
	for (size_t i = 0; i < ARRAY_SIZE(nonsense); i++) {
		test_context("\"%s\"", nonsense[i]);
		CHECK_NE(file_try_write(panel_path(panel, "busy_time_ns"), nonsense[i]), 0);
		CHECK_NE(file_try_write(panel_path(panel, "repair"), nonsense[i]), 0);
	}
	CHECK_EQ(panel_get(panel, "busy_time_ns"), busy_time);
	CHECK_EQ(panel_get(panel, "statistics/repairs"), 0);
}

int main(void)
{
	glob_t wrong;

	test_begin();
	file_write("/sys/bus/platform/drivers_autoprobe", "0");
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		module_load(panel_driver(panels[i]));

	CHECK(!glob("/sys/firmware/devicetree/base/*/culprit", 0, NULL, &wrong));
	for (size_t i = 0; i < wrong.gl_pathc; i++) {
		const char *node = basename(dirname(wrong.gl_pathv[i]));

		test_run(is_refused, node, "%s is refused", node);
	}
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		test_run(waits_for_a_pin_in_use, panels[i], "%s names a pin in use", panels[i]);
		test_run(sysfs_refuses_nonsense, panels[i], "%s refuses bad sysfs input",
			 panels[i]);
	}
	test_run(waits_for_a_missing_line, "no_such_line", "a missing line defers the probe");
	file_write("/sys/bus/platform/drivers_autoprobe", "1");
	test_end();
}

// SPDX-License-Identifier: GPL-2.0-only
/* Fails each allocation of each probe in turn: nothing is left behind, and nothing leaks. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "lcdtest.h"

#define DEBUGFS "/sys/kernel/debug/"

static const struct subject {
	const char *module, *panel, *node;
} subjects[] = {
	{ "ks0108drm", "ks", "card" },
	{ "t6963drm", "t6", "card" },
	{ "ks0108fb", "ks", "fb" },
	{ "t6963fb", "t6", "fb" },
	{ "hd44780-auxdisplay", "hd", "lcd" },
};

/* Binds while this task's @nth allocation fails. False if there were fewer. */
static bool bind_with_fault(const struct subject *subject, unsigned int nth)
{
	const char *count = format("%u", nth);
	char left[16] = "";
	int bind, fail;

	bind = CHECK_SYS(open(format("/sys/bus/platform/drivers/%s/bind", subject->module),
			      O_WRONLY));
	fail = CHECK_SYS(open("/proc/self/fail-nth", O_RDWR));
	CHECK_SYS(write(fail, count, strlen(count)));
	/* The kernel gets by without some allocations, so either outcome may be right. */
	if (write(bind, subject->panel, strlen(subject->panel)) < 0)
		CHECK(!panel_is_bound(subject->panel));
	CHECK_SYS(pread(fail, left, sizeof(left) - 1, 0));
	CHECK_SYS(write(fail, "0", 1));
	close(fail);
	close(bind);
	return !atoi(left);
}

static void check_no_leaks(void)
{
	/* kmemleak reports what is five seconds old and unchanged since the scan before. */
	file_write(DEBUGFS "kmemleak", "scan");
	sleep_ms(6000);
	file_write(DEBUGFS "kmemleak", "scan");
	CHECK_STR(file_text(DEBUGFS "kmemleak"), "");
}

/*
 * Injects no fault below the DRM core, whose own error paths are broken in Linux 6.12:
 * drm_minor_alloc() oopses, drm_dev_register() warns, and drm_client_modeset_probe() leaks.
 */
static void spare_drm_core(void)
{
	module_load("drm");
	CHECK_EQ(shell("awk '$2 ~ /[tT]/ && $4 == \"[drm]\" { print \"0x\" $1 }' %s",
		       "/proc/kallsyms | sort >/tmp/code"), 0);
	CHECK_EQ(shell("head -n 1 /tmp/code >" DEBUGFS "failslab/reject-start"), 0);
	CHECK_EQ(shell("tail -n 1 /tmp/code >" DEBUGFS "failslab/reject-end"), 0);
}

static void unload(const void *module)
{
	module_unload(module);
}

static void fail_each_allocation(const void *argument)
{
	const struct subject *subject = argument;
	unsigned int nth, refused = 0;

	file_write(DEBUGFS "kmemleak", "clear");
	test_defer(unload, subject->module);
	module_load(subject->module);
	panel_unbind(subject->panel);

	for (nth = 1; bind_with_fault(subject, nth); nth++) {
		test_context("allocation %u", nth);
		refused += !panel_is_bound(subject->panel);
		panel_unbind(subject->panel);
		CHECK(!panel_try_node(subject->panel, subject->node));
	}
	test_note("%u allocations, of which %u refused the probe", nth - 1, refused);
	CHECK_GE(refused, 10);

	/* The last probe met no fault, and found its lines and its names free. */
	CHECK(file_exists(panel_node(subject->panel, subject->node)));
	file_write(panel_path(subject->panel, "repair"), "1");
	CHECK_NO_VIOLATIONS(subject->panel);

	module_unload(subject->module);
	check_no_leaks();
}

int main(void)
{
	test_begin();
	file_write(DEBUGFS "failslab/ignore-gfp-wait", "N");
	file_write(DEBUGFS "failslab/verbose", "0");
	spare_drm_core();
	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++)
		test_run(fail_each_allocation, &subjects[i], "%s", subjects[i].module);
	test_end();
}

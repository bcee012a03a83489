// SPDX-License-Identifier: GPL-2.0-only
#include "panel.h"

static void unload(const void *module)
{
	panel_unbind(PANEL);
	module_unload(module);
}

void drive_with(const char *module)
{
	module_load("pwm-bcm2835");
	module_load("pwm_bl");
	module_load(module);
	test_defer(unload, module);
	CHECK_WITHIN(panel_try_node(PANEL, "fb"), 1000);
}

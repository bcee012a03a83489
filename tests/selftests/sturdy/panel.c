// SPDX-License-Identifier: GPL-2.0-only
#include "panel.h"

void drive_with(const char *module)
{
	module_load("pwm-bcm2835");
	module_load("pwm_bl");
	module_load_for_test(module);
	CHECK_WITHIN(panel_try_node(PANEL, "fb"), 1000);
}

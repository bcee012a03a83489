// SPDX-License-Identifier: GPL-2.0-only
#include "chips.h"

void power_and_bind(const char *panel)
{
	file_write("/sys/bus/platform/drivers_autoprobe", "0");
	panel_power_up(panel);
	panel_bind_for_test(panel);
}

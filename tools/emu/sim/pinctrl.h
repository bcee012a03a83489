/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDSIM_PINCTRL_H
#define LCDSIM_PINCTRL_H

struct device;

int sim_pinctrl_add(struct device *dev);

#endif

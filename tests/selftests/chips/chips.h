/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHIPS_H
#define CHIPS_H

#include "content.h"

/* Binds this panel alone, just after it has got power. */
void power_and_bind(const char *panel);

#endif

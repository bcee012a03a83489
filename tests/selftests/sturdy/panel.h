/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STURDY_PANEL_H
#define STURDY_PANEL_H

#include "fb.h"

#define PANEL "odd"

/* Has @module drive the panel until the test ends. */
void drive_with(const char *module);

#endif

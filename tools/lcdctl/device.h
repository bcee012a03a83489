/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_DEVICE_H
#define LCDCTL_DEVICE_H

#include "bitmap.h"
#include "panel.h"

/* Both writers return when the glass shows the result. */
void framebuffer_write(const struct panel *panel, const struct bitmap *bitmap);
void lcd_write(const struct panel *panel, const char *rows);

/* What the glass should show: after the driver's threshold, dither and inversion. */
struct bitmap *framebuffer_read(const struct panel *panel);

#endif

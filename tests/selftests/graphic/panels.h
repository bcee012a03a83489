/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GRAPHIC_PANELS_H
#define GRAPHIC_PANELS_H

#include "content.h"
#include "fb.h"

/* Loads the panel's driver, and binds it anew so that no earlier test shows. */
struct fb *fresh_fb(const char *panel);
/* Lays a picture out as the glass has it, when that is mounted @rotation anticlockwise. */
void picture_rotate(const struct fb *fb, const uint8_t *picture, unsigned int rotation,
		    uint8_t *glass);

#endif

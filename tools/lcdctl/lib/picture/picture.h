/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "bitmap.h"

/**
 * struct survey - what is known of the frames so far; it starts as zero
 * @varied: whether one has two pixels that look different
 * @transparent: whether a pixel is mostly transparent
 * @darkness: the greatest among the others, from 0 for white to 255
 * @lightness: likewise, from 0 for black
 */
struct survey {
	bool varied, transparent;
	int darkness, lightness;
};

void picture_survey(struct survey *survey, const GdkPixbuf *frame);

/* Whether they are a shape of one light colour on a transparent ground. */
bool picture_is_light_shape(const struct survey *survey);

/* Makes every pixel black, and keeps how transparent it is. The caller frees the result. */
GdkPixbuf *picture_shadow(const GdkPixbuf *frame);

/* Draws @frame on white, scaled to fit and centred. Returns whether it has dark and light. */
bool picture_draw(struct bitmap *bitmap, const GdkPixbuf *frame, bool dither);

#endif

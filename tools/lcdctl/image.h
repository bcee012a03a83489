/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_IMAGE_H
#define LCDCTL_IMAGE_H

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "bitmap.h"

/* The picture in a file ("-" for standard input), upright and scaled to fit the size. */
GdkPixbuf *image_load(const char *path, int width, int height);

void image_save_png(const struct bitmap *bitmap, const char *path);

#endif

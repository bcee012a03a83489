// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show */

#include <stdlib.h>

#include "cli.h"
#include "device.h"
#include "image.h"

static gboolean invert, no_dither;

static int luminance(const GdkPixbuf *image, int x, int y)
{
	const guchar *rgb = gdk_pixbuf_read_pixels(image) + y * gdk_pixbuf_get_rowstride(image) +
			    x * gdk_pixbuf_get_n_channels(image);

	return (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] + 500) / 1000;
}

/* Floyd and Steinberg's error diffusion. The errors are in sixteenths, with a margin. */
static void draw_centred(struct bitmap *bitmap, const GdkPixbuf *image)
{
	int width = gdk_pixbuf_get_width(image), height = gdk_pixbuf_get_height(image);
	int left = (bitmap->width - width) / 2, top = (bitmap->height - height) / 2;
	int pitch = width + 2;
	int *errors = g_new0(int, pitch * (height + 1));

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int *error = &errors[y * pitch + x + 1];
			int value = luminance(image, x, y) + (no_dither ? 0 : *error / 16);

			if (value < 128)
				bitmap_fill(bitmap, left + x, top + y, 1, 1);
			else
				value -= 255;
			error[1] += 7 * value;
			error[pitch - 1] += 3 * value;
			error[pitch] += 5 * value;
			error[pitch + 1] += value;
		}
	}
	g_free(errors);
}

static int show(char **operands)
{
	const struct panel *panel = panel_choose(NEED_FRAMEBUFFER);
	struct bitmap *bitmap = bitmap_new(panel->width, panel->height);

	draw_centred(bitmap, image_load(operands[0], panel->width, panel->height));
	if (invert)
		bitmap_invert(bitmap);
	framebuffer_write(panel, bitmap);

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.operands = "FILE",
	.summary = "Show a PNG, JPEG, BMP, GIF or PBM file, scaled and dithered.",
	.least = 1,
	.most = 1,
	.options = (const GOptionEntry[]) {
		PANEL_OPTION,
		{ "invert", 'i', 0, G_OPTION_ARG_NONE, &invert,
		  "Swap dark and light, for a negative LCD", NULL },
		{ "no-dither", 0, 0, G_OPTION_ARG_NONE, &no_dither,
		  "Make each pixel dark or light by itself, for line art", NULL },
		{ }
	},
	.run = show,
};

// SPDX-License-Identifier: GPL-2.0-only
/* From colours to segments. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"

#define HALF	128
#define FULL	255
/* What lossy compression makes of one colour. */
#define NOISE	32

static const guchar *pixel_at(const GdkPixbuf *image, int x, int y)
{
	return gdk_pixbuf_read_pixels(image) + y * gdk_pixbuf_get_rowstride(image) +
	       x * gdk_pixbuf_get_n_channels(image);
}

static int luminance(const guchar *rgb)
{
	return (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] + 500) / 1000;
}

static bool is_one_light_colour(const struct survey *survey)
{
	return survey->darkness < HALF && survey->lightness - (FULL - survey->darkness) < NOISE;
}

void picture_survey(struct survey *survey, const GdkPixbuf *frame)
{
	int width = gdk_pixbuf_get_width(frame), channels = gdk_pixbuf_get_n_channels(frame);
	bool has_alpha = gdk_pixbuf_get_has_alpha(frame);
	const guchar *first = pixel_at(frame, 0, 0);

	for (int y = 0; y < gdk_pixbuf_get_height(frame); y++) {
		const guchar *pixel = pixel_at(frame, 0, y);

		/* Most pictures have told all in their first rows. */
		if (survey->varied && !(has_alpha && is_one_light_colour(survey)))
			return;
		for (int x = 0; x < width; x++, pixel += channels) {
			if (!has_alpha || pixel[3] || first[3])
				survey->varied |= memcmp(pixel, first, channels) != 0;
			if (has_alpha && pixel[3] < HALF) {
				survey->transparent = true;
				continue;
			}
			survey->darkness = MAX(survey->darkness, FULL - luminance(pixel));
			survey->lightness = MAX(survey->lightness, luminance(pixel));
		}
	}
}

bool picture_is_light_shape(const struct survey *survey)
{
	return survey->transparent && survey->lightness && is_one_light_colour(survey);
}

static GdkPixbuf *allocated(GdkPixbuf *image)
{
	if (!image)
		errx(EXIT_FAILURE, "the picture does not fit into memory.");

	return image;
}

GdkPixbuf *picture_shadow(const GdkPixbuf *frame)
{
	GdkPixbuf *shadow = allocated(gdk_pixbuf_copy(frame));

	for (int y = 0; y < gdk_pixbuf_get_height(shadow); y++)
		for (int x = 0; x < gdk_pixbuf_get_width(shadow); x++)
			memset((guchar *)pixel_at(shadow, x, y), 0, 3);

	return shadow;
}

static GdkPixbuf *fit_on_white(const GdkPixbuf *image, int width, int height)
{
	const guint32 white = 0xffffff;
	double from_width = gdk_pixbuf_get_width(image);
	double from_height = gdk_pixbuf_get_height(image);
	double scale = MIN(width / from_width, height / from_height);

	/* Smoothing would fray the edges of an enlarged icon. */
	return gdk_pixbuf_composite_color_simple(image, MAX(from_width * scale + 0.5, 1),
						 MAX(from_height * scale + 0.5, 1),
						 scale < 1 ? GDK_INTERP_TILES : GDK_INTERP_NEAREST,
						 255, 8, white, white);
}

/* Floyd and Steinberg's error diffusion. The errors are in sixteenths, with a margin. */
bool picture_draw(struct bitmap *bitmap, const GdkPixbuf *frame, bool dither)
{
	GdkPixbuf *image = allocated(fit_on_white(frame, bitmap->width, bitmap->height));
	int width = gdk_pixbuf_get_width(image), height = gdk_pixbuf_get_height(image);
	int left = (bitmap->width - width) / 2, top = (bitmap->height - height) / 2;
	int pitch = width + 2, dark = 0;
	int *errors = g_new0(int, pitch * (height + 1));

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int *error = &errors[y * pitch + x + 1];
			int value = luminance(pixel_at(image, x, y)) + (dither ? *error / 16 : 0);

			dark += value < HALF;
			if (value < HALF)
				bitmap_fill(bitmap, left + x, top + y, 1, 1);
			else
				value -= FULL;
			error[1] += 7 * value;
			error[pitch - 1] += 3 * value;
			error[pitch] += 5 * value;
			error[pitch + 1] += value;
		}
	}
	g_free(errors);
	g_object_unref(image);

	return dark && dark < width * height;
}

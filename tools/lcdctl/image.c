// SPDX-License-Identifier: GPL-2.0-only
/* Image files, through gdk-pixbuf. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "image.h"

#define MAX_MEGABYTES	64
#define MAX_MEGAPIXELS	64
#define MAX_SIDE	16384
/* Small enough for an image's header to be judged before much of it is decoded. */
#define CHUNK		4096

struct request {
	const char *name;
	int longest_side;
	bool row_decoded[MAX_SIDE];
};

static bool has_format(GdkPixbufLoader *loader, const char *name)
{
	return g_str_equal(gdk_pixbuf_format_get_name(gdk_pixbuf_loader_get_format(loader)), name);
}

static void judge_size(GdkPixbufLoader *loader, int width, int height, struct request *request)
{
	if (MAX(width, height) > MAX_SIDE || (gint64)width * height > MAX_MEGAPIXELS * 1000000)
		errx(EXIT_FAILURE,
		     "%s: %dx%d is too large. Scale it to %d megapixels and %d a side.",
		     request->name, width, height, MAX_MEGAPIXELS, MAX_SIDE);

	/* A JPEG can be decoded at an eighth of its size, which spares a small Pi's memory. */
	if (has_format(loader, "jpeg") && MIN(width, height) >= 8 * request->longest_side)
		gdk_pixbuf_loader_set_size(loader, (width + 7) / 8, (height + 7) / 8);
}

static void note_rows(GdkPixbufLoader *loader, int x, int y, int width, int height,
		      struct request *request)
{
	for (int row = MAX(y, 0); row < MIN(y + height, MAX_SIDE); row++)
		request->row_decoded[row] = true;
}

/* Only GIF's decoder minds a file that ends early; and its frames may leave rows out. */
static bool is_whole(GdkPixbufLoader *loader, const struct request *request)
{
	GdkPixbuf *image = gdk_pixbuf_loader_get_pixbuf(loader);

	return image && (has_format(loader, "gif") ||
			 !memchr(request->row_decoded, false, gdk_pixbuf_get_height(image)));
}

static GdkPixbuf *decode(const GString *file, struct request *request)
{
	/* Told the format, a loader holds nothing back to guess it from. */
	bool jpeg = g_str_has_prefix(file->str, "\xff\xd8\xff");
	GdkPixbufLoader *loader = jpeg ? gdk_pixbuf_loader_new_with_type("jpeg", NULL) : NULL;
	GError *error = NULL;

	loader = loader ?: gdk_pixbuf_loader_new();
	g_signal_connect(loader, "size-prepared", G_CALLBACK(judge_size), request);
	g_signal_connect(loader, "area-updated", G_CALLBACK(note_rows), request);
	for (size_t at = 0; at < file->len && !error; at += CHUNK)
		gdk_pixbuf_loader_write(loader, (guchar *)file->str + at,
					MIN(CHUNK, file->len - at), &error);
	/* On closing, JPEG's decoder makes up the rows that it lacks. */
	if (jpeg)
		g_signal_handlers_disconnect_by_func(loader, note_rows, request);
	if (!error)
		gdk_pixbuf_loader_close(loader, &error);
	if (error || !is_whole(loader, request))
		errx(EXIT_FAILURE, "%s is not a whole PNG, JPEG, BMP, GIF or PBM file: %s",
		     request->name, error ? error->message : "it ends early");

	return gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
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

GdkPixbuf *image_load(const char *path, int width, int height)
{
	struct request request = {
		.name = g_str_equal(path, "-") ? "standard input" : path,
		.longest_side = MAX(width, height),
	};
	GString *file = read_input(path, (MAX_MEGABYTES << 20) + 1);
	GdkPixbuf *image;

	if (!file->len)
		errx(EXIT_FAILURE, "%s is empty.", request.name);
	if (file->len > MAX_MEGABYTES << 20)
		errx(EXIT_FAILURE, "%s is too large: the limit is %d MB.", request.name,
		     MAX_MEGABYTES);

	image = fit_on_white(decode(file, &request), width, height);
	if (!image)
		errx(EXIT_FAILURE, "%s: out of memory", request.name);

	return image;
}

void image_save_png(const struct bitmap *bitmap, const char *path)
{
	GdkPixbuf *image = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, bitmap->width,
					  bitmap->height);
	guchar *row = gdk_pixbuf_get_pixels(image);
	GError *error = NULL;
	FILE *file;
	gsize size;
	char *png;

	for (int y = 0; y < bitmap->height; y++, row += gdk_pixbuf_get_rowstride(image))
		for (int x = 0; x < bitmap->width; x++)
			memset(row + 3 * x, bitmap_get(bitmap, x, y) ? 0 : 255, 3);
	if (!gdk_pixbuf_save_to_buffer(image, &png, &size, "png", &error, NULL))
		errx(EXIT_FAILURE, "%s: %s", path, error->message);

	file = g_str_equal(path, "-") ? stdout : fopen(path, "wb");
	if (!file || fwrite(png, size, 1, file) != 1 || fflush(file))
		die_of_errno(path);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * X bitmaps. gdk-pixbuf reads only the plain declaration, and those made for
 * microcontrollers have "const", "uint8_t", PROGMEM and comments in theirs.
 */

#include <stdlib.h>
#include <string.h>

#include "image.h"

/* The number of "#define NAME_width", or 0. */
static int defined(const char *text, const char *suffix)
{
	g_autofree char *pattern = g_strdup_printf("#[ \t]*define[ \t]+\\S*%s[ \t]+(\\d{1,9})\\b",
						   suffix);
	g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
	g_autoptr(GMatchInfo) match = NULL;
	int at;

	if (!g_regex_match(regex, text, 0, &match) || !g_match_info_fetch_pos(match, 1, &at, NULL))
		return 0;

	return atoi(text + at);
}

static void blank_comments(char *text)
{
	while ((text = strchr(text, '/'))) {
		char *end = text + 1;

		if (*end == '/')
			end = strchrnul(end, '\n');
		else if (*end == '*' && strstr(end + 1, "*/"))
			end = strstr(end + 1, "*/") + 2;
		else if (*end == '*')
			end += strlen(end);
		memset(text, ' ', end - text);
	}
}

static unsigned long take_number(const struct image *image, char **text, int bits)
{
	char *start = *text + strspn(*text, ", \t\r\n");
	unsigned long number = strtoul(start, text, 0);

	if (*text == start && (!*start || *start == '}'))
		image_refuse(image, "it has too few numbers for its size");
	if (*text == start || number >> bits)
		image_refuse(image, "its array holds something other than bytes");

	return number;
}

bool xbm_decode(const struct image *image)
{
	g_autofree char *text = g_strdup(image->file->str);
	int width, height, bits;
	unsigned long word = 0;
	GdkPixbuf *frame;
	char *numbers;

	blank_comments(text);
	width = defined(text, "width");
	height = defined(text, "height");
	numbers = strchr(text, '{');
	if (!width || !height || !numbers)
		return false;

	image_judge_size(image, width, height, 1);
	*numbers++ = '\0';
	/* X10's bitmaps are of 16-bit words. */
	bits = strstr(text, " short ") ? 16 : 8;
	frame = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, width, height);
	if (!frame)
		image_refuse(image, "out of memory");
	for (int y = 0; y < height; y++) {
		guchar *row = gdk_pixbuf_get_pixels(frame) + y * gdk_pixbuf_get_rowstride(frame);

		for (int x = 0; x < width; x++, word >>= 1) {
			if (x % bits == 0)
				word = take_number(image, &numbers, bits);
			memset(row + 3 * x, word & 1 ? 0 : 255, 3);
		}
	}
	image->take(frame, 0);
	g_object_unref(frame);

	return true;
}

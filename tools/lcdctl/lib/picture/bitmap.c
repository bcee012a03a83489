// SPDX-License-Identifier: GPL-2.0-only
/* Black-and-white pictures, and drawing on them. */

#include "bitmap.h"
#include "text/terminal/unicode.h"

#define GLYPH_WIDTH 5

struct bitmap *bitmap_new(int width, int height)
{
	struct bitmap *bitmap = g_malloc0(sizeof(*bitmap) + width * height * sizeof(bool));

	bitmap->width = width;
	bitmap->height = height;

	return bitmap;
}

bool bitmap_get(const struct bitmap *bitmap, int x, int y)
{
	return x >= 0 && x < bitmap->width && y >= 0 && y < bitmap->height &&
	       bitmap->pixels[y * bitmap->width + x];
}

void bitmap_fill(struct bitmap *bitmap, int x, int y, int width, int height)
{
	for (int row = MAX(y, 0); row < MIN(y + height, bitmap->height); row++)
		for (int column = MAX(x, 0); column < MIN(x + width, bitmap->width); column++)
			bitmap->pixels[row * bitmap->width + column] = true;
}

void bitmap_flip(struct bitmap *bitmap, int x, int y, int width, int height)
{
	for (int row = MAX(y, 0); row < MIN(y + height, bitmap->height); row++)
		for (int column = MAX(x, 0); column < MIN(x + width, bitmap->width); column++)
			bitmap->pixels[row * bitmap->width + column] ^= true;
}

/* The drivers' font, so that text looks alike on both kinds of panel. */
const guint8 *font_glyph(gunichar ch)
{
	while (!gpiolcd_font_glyph(ch))
		ch = gpiolcd_char_stand_in(ch);

	return gpiolcd_font_glyph(ch);
}

void bitmap_glyph(struct bitmap *bitmap, int left, int top, int scale_x, int scale_y,
		  const guint8 *rows)
{
	for (int y = 0; y < GPIOLCD_GLYPH_ROWS; y++)
		for (int x = 0; x < GLYPH_WIDTH; x++)
			if (rows[y] >> (GLYPH_WIDTH - 1 - x) & 1)
				bitmap_fill(bitmap, left + x * scale_x, top + y * scale_y,
					    scale_x, scale_y);
}

void bitmap_text(struct bitmap *bitmap, int left, int top, int scale, const char *text)
{
	for (int x = left; *text; text = g_utf8_next_char(text)) {
		if (*text == '\n') {
			x = left;
			top += CELL_HEIGHT * scale;
		} else {
			bitmap_glyph(bitmap, x, top, scale, scale,
				     font_glyph(g_utf8_get_char(text)));
			x += CELL_WIDTH * scale;
		}
	}
}

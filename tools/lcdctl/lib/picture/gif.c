// SPDX-License-Identifier: GPL-2.0-only
/* Finds a GIF's frames without decoding them. gdk-pixbuf does not tell how many there are. */

#include "gif.h"

#define HEADER_SIZE	13
#define HEADER_FLAGS	10
#define FRAME_SIZE	10
#define FRAME_FLAGS	9
#define FRAME		','
#define EXTENSION	'!'
#define TRAILER		';'

static guint8 byte_at(const GString *file, size_t at)
{
	return at < file->len ? file->str[at] : 0;
}

static size_t palette_size(guint8 flags)
{
	return flags & 0x80 ? 3 * (2 << (flags & 7)) : 0;
}

/* Where the first whole frame from @at on ends, or 0. An @at of 0 is the file's start. */
static size_t frame_end(const GString *file, size_t at)
{
	if (!g_str_has_prefix(file->str, "GIF8"))
		return 0;
	if (!at)
		at = HEADER_SIZE + palette_size(byte_at(file, HEADER_FLAGS));

	while (at < file->len && byte_at(file, at) != TRAILER) {
		guint8 kind = byte_at(file, at);

		/* The decoder skips stray bytes too. */
		if (kind != FRAME && kind != EXTENSION) {
			at++;
			continue;
		}
		if (kind == FRAME)
			at += FRAME_SIZE + palette_size(byte_at(file, at + FRAME_FLAGS)) + 1;
		else
			at += 2;
		while (byte_at(file, at))
			at += 1 + byte_at(file, at);
		if (++at <= file->len && kind == FRAME)
			return at;
	}

	return 0;
}

unsigned int gif_count_frames(const GString *file)
{
	unsigned int count = 0;

	for (size_t at = frame_end(file, 0); at; at = frame_end(file, at))
		count++;

	return count;
}

void gif_keep_first_frame(GString *file)
{
	size_t end = frame_end(file, 0);

	if (end)
		g_string_append_c(g_string_truncate(file, end), TRAILER);
}

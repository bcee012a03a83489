// SPDX-License-Identifier: GPL-2.0-only
/* Lines of text on a grid. */

#include <string.h>

#include "digits.h"
#include "layout.h"

static int char_width(const struct layout *layout, const char *text)
{
	return layout->height > 1 ? digits_width(g_utf8_get_char(text), layout->height) : 1;
}

int layout_room(const struct layout *layout)
{
	return layout->grid->rows / layout->height;
}

int layout_width(const struct layout *layout, const char *line)
{
	int width = 0;

	for (; *line; line = g_utf8_next_char(line))
		width += char_width(layout, line);

	return width;
}

/* Where a line ends that starts at @text: at its '\n', a space to wrap at, or its last cell. */
static const char *line_end(const struct layout *layout, const char *text)
{
	const char *end = text;
	int width = 0;

	for (; *end && *end != '\n'; end = g_utf8_next_char(end)) {
		width += char_width(layout, end);
		if (layout->wrap && width > layout->grid->columns && end > text)
			return memrchr(text, ' ', end - text + 1) ?: end;
	}

	return end;
}

GPtrArray *layout_split(const struct layout *layout, const char *text)
{
	g_autofree char *spelt = grid_spell(layout->grid, text);
	GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);

	for (text = spelt; *text;) {
		const char *end = line_end(layout, text);

		g_ptr_array_add(lines, g_strchomp(g_strndup(text, end - text)));
		text = end + strspn(end, " ");
		if (*text == '\n')
			text++;
	}

	return lines;
}

void layout_put(const struct layout *layout, int place, int x, const char *line)
{
	for (; *line && x < layout->grid->columns; line = g_utf8_next_char(line)) {
		if (layout->height > 1)
			digits_put(layout->grid, x, place * layout->height, g_utf8_get_char(line),
				   layout->height);
		else
			grid_put(layout->grid, x, place, g_utf8_get_char(line), false);
		x += char_width(layout, line);
	}
}

void layout_show(const struct layout *layout)
{
	digits_finish(layout->grid);
	grid_show(layout->grid);
}

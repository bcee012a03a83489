// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl text */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "device.h"
#include "encoding.h"

/* Far more than any panel shows. */
#define INPUT_LIMIT	65536
#define MAX_SCALE	16

static char *encoding;
static gboolean wrap;
static int scale = 1;

/* Where a row ends that starts at @text: at its '\n', a space to wrap at, or its last cell. */
static const char *row_end(const char *text, unsigned int columns)
{
	const char *end = text, *space;

	for (; columns && *end && *end != '\n'; columns--)
		end = g_utf8_next_char(end);
	space = memrchr(text, ' ', end - text + 1);

	return wrap && space && *end && *end != '\n' ? space : end;
}

static char *lay_out(const char *text, unsigned int columns, unsigned int rows)
{
	GString *screen = g_string_new(NULL);
	bool cut = false;

	for (unsigned int row = 0; row < rows && *text; row++) {
		const char *end = row_end(text, columns);

		if (row)
			g_string_append_c(screen, '\n');
		g_string_append_len(screen, text, end - text);
		text = end + strspn(end, " ");
		if (!wrap && *text && *text != '\n') {
			cut = true;
			text += strcspn(text, "\n");
		}
		if (*text == '\n')
			text++;
	}
	if (cut || text[strspn(text, "\n ")])
		warnx("the text is cut to %ux%u characters.%s", columns, rows,
		      cut ? " Try --wrap." : "");

	return g_string_free(screen, FALSE);
}

static void draw_text(const struct panel *panel, const char *text)
{
	struct bitmap *bitmap = bitmap_new(panel->width, panel->height);
	unsigned int columns = panel->width / (CELL_WIDTH * scale);
	unsigned int rows = panel->height / (CELL_HEIGHT * scale);

	if (!columns || !rows)
		errx(EXIT_USAGE, "no character fits on %s at --scale %d.", panel->name, scale);
	bitmap_text(bitmap, 0, 0, scale, lay_out(text, columns, rows));
	framebuffer_write(panel, bitmap);
}

static int text(char **operands)
{
	const struct panel *panel;
	GString *input;
	char *decoded;

	if (scale < 1 || scale > MAX_SCALE)
		errx(EXIT_USAGE, "--scale must be from 1 to %d.", MAX_SCALE);
	panel = panel_choose(scale > 1 ? NEED_FRAMEBUFFER : NEED_DEVICE);

	if (!operands[0] || (g_str_equal(operands[0], "-") && !operands[1]))
		input = read_input("-", INPUT_LIMIT);
	else
		input = g_string_new(g_strjoinv(" ", operands));
	decoded = decode_text(input, encoding, input->len == INPUT_LIMIT);

	if (panel->lcd && scale == 1)
		lcd_write(panel, lay_out(decoded, panel->columns, panel->rows));
	else
		draw_text(panel, decoded);

	return EXIT_SUCCESS;
}

const struct command text_command = {
	.name = "text",
	.operands = "[WORD...]",
	.summary = "Show the words, or else standard input, on any panel.",
	.most = G_MAXUINT,
	.options = (const GOptionEntry[]) {
		PANEL_OPTION,
		{ "wrap", 'w', 0, G_OPTION_ARG_NONE, &wrap,
		  "Continue a long line on the next row", NULL },
		{ "scale", 's', 0, G_OPTION_ARG_INT, &scale,
		  "Draw N times as large, on a graphic panel", "N" },
		{ "encoding", 'e', 0, G_OPTION_ARG_STRING, &encoding,
		  "The text's encoding, if it is neither UTF-16 nor the locale's", "NAME" },
		{ }
	},
	.run = text,
};

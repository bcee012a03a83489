// SPDX-License-Identifier: GPL-2.0-only
/*
 * Escape sequences.
 *
 * Without a ROM the input is taken as charlcd takes it: a sequence that is not
 * understood swallows input up to a newline or a fixed length. With a ROM it may
 * be a terminal's, and sequences end where ECMA-48 ends them.
 */

#include <linux/ctype.h>
#include <linux/string.h>

#include "escape.h"
#include "slots.h"

#define CHARLCD_ESCAPE_MAX	24

/* The Linux console's "ESC ] P" and seven hex digits, less the ESC. */
#define PALETTE_LENGTH		9

static u8 escape_hex_value(u8 digit)
{
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

/* "x3y1", "y1" or "x3". A malformed position moves nothing. */
static void escape_position(struct gpiolcd_screen *screen, struct gpiolcd_span span)
{
	unsigned int x = screen->x, y = screen->y;
	bool has_row = false;

	while (span.at < span.end) {
		u8 axis = *span.at++;

		if ((axis != 'x' && axis != 'y') ||
		    !gpiolcd_span_number(&span, axis == 'x' ? &x : &y))
			return;
		has_row |= axis == 'y';
	}

	if (has_row)
		gpiolcd_screen_move(screen, x, y);
	else
		gpiolcd_screen_set_column(screen, x);
}

/*
 * The slot's digit, then two hex digits a row. As in charlcd, anything else in
 * a row's first place counts as 0, so that rows may be padded with a space.
 * A lone minus gives the slot back.
 */
static void escape_glyph(struct gpiolcd_screen *screen, struct gpiolcd_span span)
{
	u8 rows[GPIOLCD_GLYPH_ROWS] = {};
	unsigned int index, count = 0;

	if (span.at == span.end)
		return;
	index = *span.at++ - '0';
	if (index >= GPIOLCD_USER_SLOTS)
		return;

	if (gpiolcd_is_terminal(&screen->config) && span.end - span.at == 1 && *span.at == '-') {
		screen->slots[index].user = false;
		return;
	}

	for (; span.end - span.at >= 2 && count < GPIOLCD_GLYPH_ROWS; span.at += 2) {
		if (isxdigit(span.at[0]))
			rows[count] |= escape_hex_value(span.at[0]) << 4;
		if (isxdigit(span.at[1]))
			rows[count++] |= escape_hex_value(span.at[1]);
	}
	gpiolcd_slots_define(screen, index, rows, count);
	gpiolcd_screen_set_column(screen, screen->x);
}

static void escape_reset(struct gpiolcd_parser *parser)
{
	gpiolcd_screen_reset(parser->screen);
	memset(&parser->terminal, 0, sizeof(parser->terminal));
	parser->utf8 = parser->screen->config.rom;
	parser->wants_init = true;
}

/* Returns whether the letter after "ESC [ L" is a command by itself. */
static bool escape_letter(struct gpiolcd_parser *parser, u8 letter)
{
	struct gpiolcd_screen *screen = parser->screen;
	struct gpiolcd_screen_mode *mode = &screen->mode;

	switch (letter) {
	case 'D':
	case 'd':
		mode->display = letter == 'D';
		break;
	case 'C':
	case 'c':
		mode->cursor = letter == 'C';
		break;
	case 'B':
	case 'b':
		mode->blink = letter == 'B';
		break;
	case '+':
	case '-':
		mode->backlight = letter == '+';
		parser->wants_light = true;
		break;
	case '*':
		parser->wants_flash = true;
		break;
	case 'F':
	case 'f':
		gpiolcd_slots_set_font(screen, letter == 'F', mode->two_lines);
		break;
	case 'N':
	case 'n':
		gpiolcd_slots_set_font(screen, mode->large_font, letter == 'N');
		break;
	case 'l':
		if (screen->x)
			gpiolcd_screen_set_column(screen, screen->x - 1);
		break;
	case 'r':
		if (screen->x < screen->config.columns)
			gpiolcd_screen_set_column(screen, screen->x + 1);
		break;
	case 'L':
	case 'R':
		gpiolcd_screen_shift(screen, letter == 'L');
		break;
	case 'k':
		gpiolcd_screen_erase_right(screen);
		gpiolcd_screen_set_column(screen, screen->x);
		break;
	case 'I':
		escape_reset(parser);
		break;
	case 'S':
	case 's':
		if (!gpiolcd_is_terminal(&screen->config))
			return false;
		mode->scroll = letter == 'S';
		break;
	default:
		return false;
	}
	return true;
}

/* Takes what follows "ESC [ L". Returns whether the sequence has ended. */
static bool escape_lcd(struct gpiolcd_parser *parser, struct gpiolcd_span span)
{
	u8 letter;

	if (span.at == span.end)
		return false;

	letter = *span.at;
	if (letter != 'G' && letter != 'x' && letter != 'y')
		return escape_letter(parser, letter) || parser->screen->config.rom;

	if (*--span.end != ';')
		return false;
	if (gpiolcd_span_take(&span, "G"))
		escape_glyph(parser->screen, span);
	else
		escape_position(parser->screen, span);
	return true;
}

/* Takes what follows "ESC ]". Returns whether the string has ended. */
static bool escape_string(const struct gpiolcd_parser *parser, struct gpiolcd_span span)
{
	/* The Linux console's palette sequences, which reset sends, have no terminator. */
	if (gpiolcd_is_terminal(&parser->screen->config)) {
		if (gpiolcd_span_take(&span, "R"))
			return true;
		if (gpiolcd_span_take(&span, "P") && parser->escape_length == PALETTE_LENGTH)
			return true;
	}
	return span.end[-1] == GPIOLCD_BEL;
}

/* Returns whether one of a terminal's sequences has ended. */
static bool escape_terminal(struct gpiolcd_parser *parser, struct gpiolcd_span span)
{
	struct gpiolcd_screen *screen = parser->screen;
	bool acts = gpiolcd_is_terminal(&screen->config);
	u8 last = span.end[-1];

	if (gpiolcd_span_take(&span, "]"))
		return escape_string(parser, span);

	if (gpiolcd_span_take(&span, "[")) {
		if (span.at == span.end || last < '@')
			return false;
		span.end--;
		if (acts)
			gpiolcd_sequence_control(&parser->terminal, screen, span, last);
		return true;
	}

	if (acts && gpiolcd_span_take(&span, "c"))
		escape_reset(parser);
	else if (acts && parser->escape_length == 1)
		gpiolcd_sequence_escape(&parser->terminal, screen, last);
	return last >= '0';
}

/* Acts on the sequence if it is complete. Returns whether it has ended. */
static bool escape_run(struct gpiolcd_parser *parser)
{
	struct gpiolcd_span span = { parser->escape, parser->escape + parser->escape_length };
	struct gpiolcd_screen *screen = parser->screen;
	const struct gpiolcd_screen_config *config = &screen->config;
	bool charlcd_only = config->charlcd && !config->rom;

	if (gpiolcd_span_take(&span, "[L"))
		return escape_lcd(parser, span);

	if (gpiolcd_span_take(&span, "[2J"))
		gpiolcd_screen_clear(screen);
	else if (gpiolcd_span_take(&span, "[H"))
		gpiolcd_screen_move(screen, 0, 0);
	else if (!charlcd_only && gpiolcd_span_take(&span, "%@"))
		parser->utf8 = false;
	else if (!charlcd_only && gpiolcd_span_take(&span, "%G"))
		parser->utf8 = config->rom;
	else
		return config->rom && escape_terminal(parser, span);
	return true;
}

static bool escape_breaks_off(const struct gpiolcd_parser *parser, u8 byte)
{
	if (!parser->screen->config.rom)
		return byte == '\n';

	/* A window title or a link holds any text, and may end in BEL. */
	if (parser->escape_length && parser->escape[0] == ']')
		return byte < ' ' && byte != GPIOLCD_BEL;
	return byte < ' ' || byte > '~';
}

/* Returns false if the byte broke off the sequence, and is ordinary input. */
bool gpiolcd_escape_feed(struct gpiolcd_parser *parser, u8 byte)
{
	unsigned int limit = parser->screen->config.rom ? GPIOLCD_ESCAPE_MAX : CHARLCD_ESCAPE_MAX;

	if (escape_breaks_off(parser, byte)) {
		parser->in_escape = false;
		return false;
	}

	parser->escape[parser->escape_length++] = byte;
	parser->in_escape = !escape_run(parser) && parser->escape_length < limit;
	return true;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Escape sequences.
 *
 * Without a ROM the input is taken as charlcd takes it: a sequence that is not
 * understood swallows input up to a newline or a fixed length. With a ROM it may
 * be a terminal's, and sequences end where ECMA-48 ends them.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "parser.h"

#define TEXT_CHARLCD_ESCAPE_MAX	24
#define TEXT_BEL		0x07

/* Far beyond any glass, and far from overflow. */
#define TEXT_NUMBER_MAX		9999u

/* The part of a sequence that is still to be read. */
struct text_span {
	const u8 *at;
	const u8 *end;
};

static bool text_span_take(struct text_span *span, const char *prefix)
{
	size_t length = strlen(prefix);

	if ((size_t)(span->end - span->at) < length || memcmp(span->at, prefix, length))
		return false;
	span->at += length;
	return true;
}

/* Returns whether there was a digit; without one the number is 0. */
static bool text_span_number(struct text_span *span, unsigned int *number)
{
	const u8 *start = span->at;

	for (*number = 0; span->at < span->end && isdigit(*span->at); span->at++)
		*number = min(*number * 10 + *span->at - '0', TEXT_NUMBER_MAX);
	return span->at != start;
}

static u8 text_hex_value(u8 digit)
{
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

/* "x3y1", "y1" or "x3". A malformed position moves nothing. */
static void text_escape_position(struct text_screen *screen, struct text_span span)
{
	unsigned int x = screen->x, y = screen->y;

	while (span.at < span.end) {
		u8 axis = *span.at++;

		if ((axis != 'x' && axis != 'y') || !text_span_number(&span, axis == 'x' ? &x : &y))
			return;
	}
	text_screen_move(screen, x, y);
}

/*
 * The slot's digit, then two hex digits a row. As in charlcd, anything else in
 * a row's first place counts as 0, so that rows may be padded with a space.
 */
static void text_escape_glyph(struct text_screen *screen, struct text_span span)
{
	u8 rows[TEXT_GLYPH_ROWS] = {};
	unsigned int index, count = 0;

	if (span.at == span.end)
		return;
	index = *span.at++ - '0';
	if (index >= TEXT_USER_SLOTS)
		return;

	for (; span.end - span.at >= 2 && count < TEXT_GLYPH_ROWS; span.at += 2) {
		if (isxdigit(span.at[0]))
			rows[count] |= text_hex_value(span.at[0]) << 4;
		if (isxdigit(span.at[1]))
			rows[count++] |= text_hex_value(span.at[1]);
	}
	text_screen_define_glyph(screen, index, rows, count);
	text_screen_move(screen, screen->x, screen->y);
}

/* Returns whether the letter after "ESC [ L" is a command by itself. */
static bool text_escape_letter(struct text_parser *parser, u8 letter)
{
	struct text_screen *screen = parser->screen;
	struct text_mode *mode = &screen->mode;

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
		break;
	case '*':
		parser->wants_flash = true;
		break;
	case 'F':
	case 'f':
		text_screen_set_font(screen, letter == 'F', mode->two_lines);
		break;
	case 'N':
	case 'n':
		text_screen_set_font(screen, mode->large_font, letter == 'N');
		break;
	case 'l':
		if (screen->x)
			text_screen_move(screen, screen->x - 1, screen->y);
		break;
	case 'r':
		if (screen->x < screen->config.columns)
			text_screen_move(screen, screen->x + 1, screen->y);
		break;
	case 'L':
	case 'R':
		text_screen_shift(screen, letter == 'L');
		break;
	case 'k':
		text_screen_erase_right(screen);
		text_screen_move(screen, screen->x, screen->y);
		break;
	case 'I':
		text_screen_reset(screen);
		parser->wants_init = true;
		break;
	default:
		return false;
	}
	return true;
}

/* Takes what follows "ESC [ L". Returns whether the sequence has ended. */
static bool text_escape_lcd(struct text_parser *parser, struct text_span span)
{
	u8 letter;

	if (span.at == span.end)
		return false;

	letter = *span.at;
	if (letter != 'G' && letter != 'x' && letter != 'y')
		return text_escape_letter(parser, letter) || parser->screen->config.rom;

	if (*--span.end != ';')
		return false;
	if (text_span_take(&span, "G"))
		text_escape_glyph(parser->screen, span);
	else
		text_escape_position(parser->screen, span);
	return true;
}

/* Takes the parameters of "ESC [ ... m". */
static void text_escape_rendition(struct text_screen *screen, struct text_span span)
{
	unsigned int number, skip = 0;
	bool colour = false;

	do {
		text_span_number(&span, &number);

		if (span.at < span.end && *span.at != ';') {
			/* A private parameter, or one with parts such as "38:5:7". */
			span.at = memchr(span.at, ';', span.end - span.at) ?: span.end;
		} else if (colour) {
			/* The numbers in "38;5;7" and "38;2;0;5;7" are not attributes. */
			skip = number == 2 ? 3 : 1;
			colour = false;
		} else if (skip) {
			skip--;
		} else if (number == 38 || number == 48 || number == 58) {
			colour = true;
		} else if (number == 0) {
			screen->attr = 0;
		} else if (number == 5 || number == 7) {
			screen->attr |= number == 5 ? TEXT_ATTR_BLINK : TEXT_ATTR_REVERSE;
		} else if (number == 25 || number == 27) {
			screen->attr &= number == 25 ? ~TEXT_ATTR_BLINK : ~TEXT_ATTR_REVERSE;
		}
	} while (text_span_take(&span, ";"));
}

/* Returns whether one of a terminal's sequences has ended. */
static bool text_escape_terminal(struct text_screen *screen, struct text_span span)
{
	u8 last = span.end[-1];

	if (text_span_take(&span, "]"))
		return last == TEXT_BEL;
	if (!text_span_take(&span, "["))
		return last >= '0';
	if (span.at == span.end || last < '@')
		return false;

	span.end--;
	if (last == 'm' && screen->config.attributes)
		text_escape_rendition(screen, span);
	return true;
}

/* Acts on the sequence if it is complete. Returns whether it has ended. */
static bool text_escape_run(struct text_parser *parser)
{
	struct text_span span = { parser->escape, parser->escape + parser->escape_length };
	struct text_screen *screen = parser->screen;
	const struct text_config *config = &screen->config;
	bool charlcd_only = config->charlcd && !config->rom;

	if (text_span_take(&span, "[L"))
		return text_escape_lcd(parser, span);

	if (text_span_take(&span, "[2J"))
		text_screen_clear(screen);
	else if (text_span_take(&span, "[H"))
		text_screen_move(screen, 0, 0);
	else if (!charlcd_only && text_span_take(&span, "%@"))
		parser->utf8 = false;
	else if (!charlcd_only && text_span_take(&span, "%G"))
		parser->utf8 = config->rom;
	else
		return config->rom && text_escape_terminal(screen, span);
	return true;
}

static bool text_escape_breaks_off(const struct text_parser *parser, u8 byte)
{
	if (!parser->screen->config.rom)
		return byte == '\n';

	/* A window title or a link holds any text, and may end in BEL. */
	if (parser->escape_length && parser->escape[0] == ']')
		return byte < ' ' && byte != TEXT_BEL;
	return byte < ' ' || byte > '~';
}

/* Returns false if the byte broke off the sequence, and is ordinary input. */
bool text_escape_feed(struct text_parser *parser, u8 byte)
{
	unsigned int limit = parser->screen->config.rom ? TEXT_ESCAPE_MAX : TEXT_CHARLCD_ESCAPE_MAX;

	if (text_escape_breaks_off(parser, byte)) {
		parser->in_escape = false;
		return false;
	}

	parser->escape[parser->escape_length++] = byte;
	parser->in_escape = !text_escape_run(parser) && parser->escape_length < limit;
	return true;
}

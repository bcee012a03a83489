// SPDX-License-Identifier: GPL-2.0-only
/* Splits the input into characters, control characters and escape sequences. */

#include <linux/string.h>

#include "parser.h"

void text_parser_init(struct text_parser *parser, struct text_screen *screen)
{
	memset(parser, 0, sizeof(*parser));
	parser->screen = screen;
	parser->utf8 = screen->config.rom;
}

static void text_parse_char(struct text_parser *parser, u32 ch)
{
	struct text_screen *screen = parser->screen;
	struct text_cell *letter = parser->letter;
	bool after_cr = parser->after_cr;

	if (text_is_zero_width(ch)) {
		if (letter && text_compose(letter->ch, ch) != letter->ch) {
			letter->ch = text_compose(letter->ch, ch);
			letter->encoded = false;
		}
		return;
	}

	parser->letter = NULL;
	parser->after_cr = ch == '\r';

	switch (ch) {
	case TEXT_ESC:
		parser->in_escape = true;
		parser->escape_length = 0;
		break;
	case '\b':
		text_screen_backspace(screen);
		break;
	case '\f':
		text_screen_clear(screen);
		break;
	case '\n':
		/* A newline erases from the cursor on, which after CR is the whole row. */
		if (after_cr && screen->config.rom)
			text_screen_move(screen, parser->x_before_cr, screen->y);
		text_screen_erase_right(screen);
		text_screen_move(screen, 0, screen->y + 1);
		break;
	case '\r':
		if (!after_cr)
			parser->x_before_cr = screen->x;
		text_screen_move(screen, 0, screen->y);
		break;
	case '\t':
		text_screen_print(screen, TEXT_RAW | ' ');
		break;
	default:
		if (!parser->utf8 || ch < ' ' || ch == 0x7f)
			ch |= TEXT_RAW;
		parser->letter = text_screen_print(screen, ch);
	}
}

/* Bytes that turn out not to be UTF-8 are ROM codes. */
static void text_parse_utf8(struct text_parser *parser, u8 byte)
{
	u8 *partial = parser->partial;
	int length;
	u32 ch;

	partial[parser->partial_length++] = byte;
	while (parser->partial_length) {
		length = text_utf8_decode(partial, parser->partial_length, &ch);
		if (!length)
			return;
		if (length < 0) {
			ch = TEXT_RAW | partial[0];
			length = 1;
		}
		text_parse_char(parser, ch);
		parser->partial_length -= length;
		memmove(partial, partial + length, parser->partial_length);
	}
}

/**
 * text_parser_preview() - show an unfinished UTF-8 character as ROM codes
 * @parser: the parser
 *
 * Input that ends in byte 0xdf may be a degree sign, or half a character whose
 * rest comes later. This paints the first reading without giving up the second:
 * the cursor stays, and the next input takes the paint off again.
 *
 * Return: whether the screen changed.
 */
bool text_parser_preview(struct text_parser *parser)
{
	struct text_screen *screen = parser->screen;
	struct text_cell *cell;
	unsigned int i;

	if (parser->covered_count)
		return false;

	for (i = 0; i < parser->partial_length && screen->x + i < screen->config.columns; i++) {
		cell = text_screen_cell(screen, screen->x + i, screen->y);
		parser->covered[i] = cell->ch;
		cell->ch = TEXT_RAW | parser->partial[i];
		cell->encoded = false;
	}
	parser->covered_count = i;
	return i;
}

static void text_parser_undo_preview(struct text_parser *parser)
{
	struct text_screen *screen = parser->screen;
	struct text_cell *cell;

	while (parser->covered_count) {
		cell = text_screen_cell(screen, screen->x + --parser->covered_count, screen->y);
		cell->ch = parser->covered[parser->covered_count];
		cell->encoded = false;
	}
}

/* The input may be cut anywhere. Call text_screen_commit() before showing the result. */
void text_parser_feed(struct text_parser *parser, const u8 *bytes, size_t count)
{
	text_parser_undo_preview(parser);

	for (; count; count--, bytes++) {
		if (parser->in_escape && text_escape_feed(parser, *bytes))
			continue;
		if (parser->utf8)
			text_parse_utf8(parser, *bytes);
		else
			text_parse_char(parser, *bytes);
	}
}

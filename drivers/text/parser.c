// SPDX-License-Identifier: GPL-2.0-only
/* Splits the input into characters, control characters and escape sequences. */

#include <linux/string.h>

#include "parser.h"

#define TEXT_SO			0x0e
#define TEXT_SI			0x0f
#define TEXT_JOINER		0x200d
#define TEXT_VOICING_MARK	0x309b

void text_parser_init(struct text_parser *parser, struct text_screen *screen)
{
	memset(parser, 0, sizeof(*parser));
	parser->screen = screen;
	parser->utf8 = screen->config.rom;
}

/* A flag is two of these letters. */
static bool text_is_regional(u32 ch)
{
	return ch >= 0x1f1e6 && ch <= 0x1f1ff;
}

/* Kana with their voicing marks: combining, spacing, and as a part of a letter. */
static bool text_is_kana(u32 ch)
{
	return ch >= 0x3040 && ch <= 0x30ff;
}

static bool text_rom_has_kana(const struct text_rom_run *rom)
{
	return text_rom_code(rom, TEXT_VOICING_MARK) >= 0;
}

/* Returns whether @ch takes no cell, being invisible or a part of the character before. */
static bool text_parse_joins(struct text_parser *parser, u32 ch)
{
	struct text_cell *letter = parser->letter;
	bool joining = parser->joining;
	u32 composed;

	parser->joining = ch == TEXT_JOINER && text_is_pictograph(parser->base);
	if (joining && text_is_pictograph(ch))
		return true;

	if (text_is_regional(ch) && text_is_regional(parser->base)) {
		parser->base = 0;
		return true;
	}

	if (!text_is_zero_width(ch))
		return false;
	if (text_is_kana(ch) && text_rom_has_kana(parser->screen->config.rom))
		return false;

	composed = letter ? text_compose(letter->ch, ch) : 0;
	if (letter && composed != letter->ch)
		text_cell_set(letter, composed, letter->attr);
	return true;
}

/* Terminals get these as a matter of course, but they are also the bytes of glyphs. */
static bool text_parse_is_junk(const struct text_screen *screen, u32 ch)
{
	return (ch == TEXT_BEL || ch == TEXT_SO || ch == TEXT_SI) &&
	       text_is_terminal(&screen->config) && !screen->slots[ch % TEXT_USER_SLOTS].user;
}

static void text_parse_print(struct text_parser *parser, u32 ch)
{
	const struct text_rom_run *rom = parser->screen->config.rom;
	u32 parts[TEXT_EXPANSION_MAX] = { ch };
	unsigned int i, count = 1;

	if (!(ch & TEXT_RAW))
		count = text_expand(ch, parts);
	if (count > 1 && (text_rom_code(rom, ch) >= 0 ||
			  (text_is_kana(parts[0]) && !text_rom_has_kana(rom)))) {
		parts[0] = ch;
		count = 1;
	}

	for (i = 0; i < count; i++)
		parser->letter = text_screen_print(parser->screen, parts[i]);
	parser->terminal.last_printed = parts[count - 1];
}

static void text_parse_char(struct text_parser *parser, u32 ch)
{
	struct text_screen *screen = parser->screen;
	bool after_cr = parser->after_cr;

	if (text_parse_is_junk(screen, ch))
		return;
	if (!parser->utf8 && ch > 0x7f)
		ch |= TEXT_RAW;
	if (ch > 0x7f && !(ch & TEXT_RAW) && text_parse_joins(parser, ch))
		return;

	parser->letter = NULL;
	parser->base = ch & TEXT_RAW ? 0 : ch;
	parser->joining = false;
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
			text_screen_set_column(screen, parser->x_before_cr);
		text_screen_newline(screen);
		break;
	case '\r':
		if (!after_cr)
			parser->x_before_cr = screen->x;
		text_screen_set_column(screen, 0);
		break;
	case '\t':
		text_screen_print(screen, TEXT_BLANK);
		break;
	default:
		if (!parser->utf8 || ch < ' ' || ch == 0x7f)
			ch |= TEXT_RAW;
		text_parse_print(parser, ch);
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

	if (parser->covered_count || screen->scroll_due)
		return false;

	for (i = 0; i < parser->partial_length && screen->x + i < screen->config.columns; i++) {
		cell = text_screen_cell(screen, screen->x + i, screen->y);
		parser->covered[i] = cell->ch;
		text_cell_set(cell, TEXT_RAW | parser->partial[i], cell->attr);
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
		text_cell_set(cell, parser->covered[parser->covered_count], cell->attr);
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

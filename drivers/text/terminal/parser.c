// SPDX-License-Identifier: GPL-2.0-only
/* Splits the input into characters, control characters and escape sequences. */

#include <linux/string.h>

#include "escape.h"
#include "parser.h"

#define SHIFT_OUT		0x0e
#define SHIFT_IN		0x0f
#define JOINER			0x200d
#define VOICING_MARK		0x309b

void gpiolcd_parser_init(struct gpiolcd_parser *parser, struct gpiolcd_screen *screen)
{
	memset(parser, 0, sizeof(*parser));
	parser->screen = screen;
	parser->utf8 = screen->config.rom;
}

/* A flag is two of these letters. */
static bool is_regional(u32 ch)
{
	return ch >= 0x1f1e6 && ch <= 0x1f1ff;
}

/* Kana with their voicing marks: combining, spacing, and as a part of a letter. */
static bool is_kana(u32 ch)
{
	return ch >= 0x3040 && ch <= 0x30ff;
}

static bool rom_has_kana(const struct gpiolcd_rom_run *rom)
{
	return gpiolcd_rom_code(rom, VOICING_MARK) >= 0;
}

/* Returns whether @ch takes no cell, being invisible or a part of the character before. */
static bool parse_joins(struct gpiolcd_parser *parser, u32 ch)
{
	struct gpiolcd_cell *letter = parser->letter;
	bool joining = parser->joining;
	u32 composed;

	parser->joining = ch == JOINER && gpiolcd_char_is_pictograph(parser->base);
	if (joining && gpiolcd_char_is_pictograph(ch))
		return true;

	if (is_regional(ch) && is_regional(parser->base)) {
		parser->base = 0;
		return true;
	}

	if (!gpiolcd_char_is_zero_width(ch))
		return false;
	if (is_kana(ch) && rom_has_kana(parser->screen->config.rom))
		return false;

	composed = letter ? gpiolcd_char_compose(letter->ch, ch) : 0;
	if (letter && composed != letter->ch)
		gpiolcd_cell_set(letter, composed, letter->attr);
	return true;
}

/* Terminals get these as a matter of course, but they are also the bytes of glyphs. */
static bool parse_is_junk(const struct gpiolcd_screen *screen, u32 ch)
{
	return (ch == GPIOLCD_BEL || ch == SHIFT_OUT || ch == SHIFT_IN) &&
	       gpiolcd_is_terminal(&screen->config) && !screen->slots[ch % GPIOLCD_USER_SLOTS].user;
}

static void parse_print(struct gpiolcd_parser *parser, u32 ch)
{
	const struct gpiolcd_rom_run *rom = parser->screen->config.rom;
	u32 parts[GPIOLCD_EXPANSION_MAX] = { ch };
	unsigned int i, count = 1;

	if (!(ch & GPIOLCD_RAW))
		count = gpiolcd_char_expand(ch, parts);
	if (count > 1 && (gpiolcd_rom_code(rom, ch) >= 0 ||
			  (is_kana(parts[0]) && !rom_has_kana(rom)))) {
		parts[0] = ch;
		count = 1;
	}

	for (i = 0; i < count; i++)
		parser->letter = gpiolcd_screen_print(parser->screen, parts[i]);
	parser->terminal.last_printed = parts[count - 1];
}

static void parse_char(struct gpiolcd_parser *parser, u32 ch)
{
	struct gpiolcd_screen *screen = parser->screen;
	bool after_cr = parser->after_cr;

	if (parse_is_junk(screen, ch))
		return;
	if (!parser->utf8 && ch > 0x7f)
		ch |= GPIOLCD_RAW;
	if (ch > 0x7f && !(ch & GPIOLCD_RAW) && parse_joins(parser, ch))
		return;

	parser->letter = NULL;
	parser->base = ch & GPIOLCD_RAW ? 0 : ch;
	parser->joining = false;
	parser->after_cr = ch == '\r';

	switch (ch) {
	case GPIOLCD_ESC:
		parser->in_escape = true;
		parser->escape_length = 0;
		break;
	case '\b':
		gpiolcd_screen_backspace(screen);
		break;
	case '\f':
		gpiolcd_screen_clear(screen);
		break;
	case '\n':
		/* A newline erases from the cursor on, which after CR is the whole row. */
		if (after_cr && screen->config.rom)
			gpiolcd_screen_set_column(screen, parser->x_before_cr);
		gpiolcd_screen_newline(screen);
		break;
	case '\r':
		if (!after_cr)
			parser->x_before_cr = screen->x;
		gpiolcd_screen_set_column(screen, 0);
		break;
	case '\t':
		gpiolcd_screen_print(screen, GPIOLCD_BLANK);
		break;
	default:
		if (!parser->utf8 || ch < ' ' || ch == 0x7f)
			ch |= GPIOLCD_RAW;
		parse_print(parser, ch);
	}
}

/* Bytes that turn out not to be UTF-8 are ROM codes. */
static void parse_utf8(struct gpiolcd_parser *parser, u8 byte)
{
	u8 *partial = parser->partial;
	int length;
	u32 ch;

	partial[parser->partial_length++] = byte;
	while (parser->partial_length) {
		length = gpiolcd_utf8_decode(partial, parser->partial_length, &ch);
		if (!length)
			return;
		if (length < 0) {
			ch = GPIOLCD_RAW | partial[0];
			length = 1;
		}
		parse_char(parser, ch);
		parser->partial_length -= length;
		memmove(partial, partial + length, parser->partial_length);
	}
}

/**
 * gpiolcd_parser_preview() - show an unfinished UTF-8 character as ROM codes
 * @parser: the parser
 *
 * Input that ends in byte 0xdf may be a degree sign, or half a character whose
 * rest comes later. This paints the first reading without giving up the second:
 * the cursor stays, and the next input takes the paint off again.
 *
 * Return: whether the screen changed.
 */
bool gpiolcd_parser_preview(struct gpiolcd_parser *parser)
{
	struct gpiolcd_screen *screen = parser->screen;
	struct gpiolcd_cell *cell;
	unsigned int i;

	if (parser->covered_count || screen->scroll_due)
		return false;

	for (i = 0; i < parser->partial_length && screen->x + i < screen->config.columns; i++) {
		cell = gpiolcd_screen_cell(screen, screen->x + i, screen->y);
		parser->covered[i] = cell->ch;
		gpiolcd_cell_set(cell, GPIOLCD_RAW | parser->partial[i], cell->attr);
	}
	parser->covered_count = i;
	return i;
}

static void parser_undo_preview(struct gpiolcd_parser *parser)
{
	struct gpiolcd_screen *screen = parser->screen;
	struct gpiolcd_cell *cell;

	while (parser->covered_count) {
		cell = gpiolcd_screen_cell(screen, screen->x + --parser->covered_count, screen->y);
		gpiolcd_cell_set(cell, parser->covered[parser->covered_count], cell->attr);
	}
}

/* The input may be cut anywhere. Call gpiolcd_slots_commit() before showing the result. */
void gpiolcd_parser_feed(struct gpiolcd_parser *parser, const u8 *bytes, size_t count)
{
	parser_undo_preview(parser);

	for (; count; count--, bytes++) {
		if (parser->in_escape && gpiolcd_escape_feed(parser, *bytes))
			continue;
		if (parser->utf8)
			parse_utf8(parser, *bytes);
		else
			parse_char(parser, *bytes);
	}
}

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TEXT_PARSER_H
#define GPIOLCD_TEXT_PARSER_H

#include <linux/types.h>

#include "screen.h"
#include "terminal.h"

#define TEXT_BEL		0x07
#define TEXT_ESC		0x1b

/* Room for a terminal's longest colour sequences. */
#define TEXT_ESCAPE_MAX		128

/**
 * struct text_parser - turns a stream of bytes into edits of a screen
 * @screen: the screen
 * @utf8: input is decoded
 * @in_escape: an escape sequence is under way
 * @escape: its bytes after the ESC
 * @escape_length: how many there are
 * @partial: the start of a UTF-8 character
 * @partial_length: how many bytes of it have come
 * @covered: the characters that text_parser_preview() painted over
 * @covered_count: how many there are
 * @letter: the cell that a combining accent belongs to, or NULL
 * @base: the character that the next may be a part of, or 0
 * @joining: @base is an emoji, and a joiner has come
 * @terminal: what a terminal's sequences remember
 * @after_cr: the last character was a carriage return
 * @x_before_cr: the column that it came from
 * @wants_light: the backlight was switched, perhaps to how it was; the caller clears this
 * @wants_flash: the backlight should flash; the caller clears this
 * @wants_init: the controller should be initialised; the caller clears this
 */
struct text_parser {
	struct text_screen *screen;
	bool utf8;
	bool in_escape;
	u8 escape[TEXT_ESCAPE_MAX];
	unsigned int escape_length;
	u8 partial[TEXT_UTF8_MAX];
	unsigned int partial_length;
	u32 covered[TEXT_UTF8_MAX - 1];
	unsigned int covered_count;
	struct text_cell *letter;
	u32 base;
	bool joining;
	struct text_terminal terminal;
	bool after_cr;
	unsigned int x_before_cr;
	bool wants_light;
	bool wants_flash;
	bool wants_init;
};

/* parser.c */
void text_parser_init(struct text_parser *parser, struct text_screen *screen);
void text_parser_feed(struct text_parser *parser, const u8 *bytes, size_t count);
bool text_parser_preview(struct text_parser *parser);

/* escape.c */
bool text_escape_feed(struct text_parser *parser, u8 byte);

#endif

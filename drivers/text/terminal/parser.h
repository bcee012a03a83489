/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PARSER_H
#define GPIOLCD_PARSER_H

#include <linux/types.h>

#include "screen.h"
#include "sequences.h"

#define GPIOLCD_BEL		0x07
#define GPIOLCD_ESC		0x1b

/* Room for a terminal's longest colour sequences. */
#define GPIOLCD_ESCAPE_MAX	128

/**
 * struct gpiolcd_parser - turns a stream of bytes into edits of a screen
 * @screen: the screen
 * @utf8: input is decoded
 * @in_escape: an escape sequence is under way
 * @escape: its bytes after the ESC
 * @escape_length: how many there are
 * @partial: the start of a UTF-8 character
 * @partial_length: how many bytes of it have come
 * @covered: the characters that gpiolcd_parser_preview() painted over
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
struct gpiolcd_parser {
	struct gpiolcd_screen *screen;
	bool utf8;
	bool in_escape;
	u8 escape[GPIOLCD_ESCAPE_MAX];
	unsigned int escape_length;
	u8 partial[GPIOLCD_UTF8_MAX];
	unsigned int partial_length;
	u32 covered[GPIOLCD_UTF8_MAX - 1];
	unsigned int covered_count;
	struct gpiolcd_cell *letter;
	u32 base;
	bool joining;
	struct gpiolcd_terminal terminal;
	bool after_cr;
	unsigned int x_before_cr;
	bool wants_light;
	bool wants_flash;
	bool wants_init;
};

void gpiolcd_parser_init(struct gpiolcd_parser *parser, struct gpiolcd_screen *screen);
void gpiolcd_parser_feed(struct gpiolcd_parser *parser, const u8 *bytes, size_t count);
bool gpiolcd_parser_preview(struct gpiolcd_parser *parser);

#endif

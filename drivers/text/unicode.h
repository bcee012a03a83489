/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TEXT_UNICODE_H
#define GPIOLCD_TEXT_UNICODE_H

#include <linux/types.h>

#define TEXT_GLYPH_ROWS		8
#define TEXT_UTF8_MAX		4
#define TEXT_EXPANSION_MAX	4

/**
 * struct text_rom_run - consecutive codes of a character ROM
 * @code: the first code
 * @chars: the characters in UTF-8; NULL ends a ROM's array of runs
 *
 * A code may be in several runs. The first names what it looks like, and later
 * ones what else it can stand for.
 */
struct text_rom_run {
	u8 code;
	const char *chars;
};

/* How well a character of a ROM passes for another. */
enum text_likeness {
	TEXT_LIKENESS_NONE,
	TEXT_LIKENESS_ROUGH,
	TEXT_LIKENESS_CLOSE,
};

int text_rom_code(const struct text_rom_run *rom, u32 ch);
u32 text_rom_char(const struct text_rom_run *rom, u8 code);
enum text_likeness text_rom_look_alike(const struct text_rom_run *rom, u32 ch, int *code);

int text_utf8_decode(const u8 *bytes, unsigned int count, u32 *ch);
unsigned int text_utf8_encode(u32 ch, char *bytes);

bool text_is_zero_width(u32 ch);
bool text_is_pictograph(u32 ch);
u32 text_compose(u32 base, u32 mark);
unsigned int text_expand(u32 ch, u32 parts[TEXT_EXPANSION_MAX]);
u32 text_stand_in(u32 ch);
const u8 *text_font_glyph(u32 ch);

#endif

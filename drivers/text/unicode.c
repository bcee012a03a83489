// SPDX-License-Identifier: GPL-2.0-only
/* What is known about characters: UTF-8, ROMs, accents, stand-ins and the font. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

/* The generated tables are sorted by their first member, except for the likenesses. */
struct text_glyph {
	u16 ch;
	u8 rows[TEXT_GLYPH_ROWS];
};

struct text_composition {
	u16 ch;
	u16 base;
	u16 mark;
};

struct text_substitute {
	u16 ch;
	u16 stand_in;
};

struct text_expansion {
	u16 ch;
	u16 parts[TEXT_EXPANSION_MAX];
};

struct text_range {
	u32 first : 21;
	u32 more : 11;
};

/* Each further character's stand-in is @step after the one before. */
struct text_substitute_run {
	struct text_range range;
	u16 stand_in;
	u16 step;
};

#include "font-table.h"
#include "unicode-table.h"

static_assert(sizeof(text_font) + sizeof(text_compositions) + sizeof(text_substitutes) +
	      sizeof(text_substitute_runs) + sizeof(text_expansions) +
	      sizeof(text_rough_likenesses) + sizeof(text_close_likenesses) +
	      sizeof(text_zero_widths) + sizeof(text_pictographs) < 32000,
	      "every text module carries these tables");

static int text_compare_char(const void *key, const void *entry)
{
	return (int)*(const u32 *)key - *(const u16 *)entry;
}

static int text_compare_range(const void *key, const void *entry)
{
	const struct text_range *range = entry;
	int offset = (int)*(const u32 *)key - (int)range->first;

	return offset < 0 ? -1 : offset > (int)range->more;
}

/**
 * text_utf8_decode() - decode the character at the start of some bytes
 * @bytes: the input
 * @count: how many bytes there are, at least one
 * @ch: receives the character
 *
 * Return: its length; 0 if more bytes could complete it; -1 if none could.
 */
int text_utf8_decode(const u8 *bytes, unsigned int count, u32 *ch)
{
	unsigned int length, i;
	u8 lead = bytes[0];
	u8 low, high;

	*ch = lead;
	if (lead < 0x80)
		return 1;
	if (lead < 0xc2 || lead > 0xf4)
		return -1;

	/* The second byte rules out overlong forms, surrogates and too high a value. */
	low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
	length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

	*ch &= 0x7f >> length;
	for (i = 1; i < length; i++) {
		if (i == count)
			return 0;
		if (bytes[i] < low || bytes[i] > high)
			return -1;
		*ch = *ch << 6 | (bytes[i] & 0x3f);
		low = 0x80;
		high = 0xbf;
	}
	return length;
}

/* Returns the number of bytes, at most TEXT_UTF8_MAX. */
unsigned int text_utf8_encode(u32 ch, char *bytes)
{
	static const u8 lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int tail = (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);
	unsigned int i;

	for (i = tail; i; i--, ch >>= 6)
		bytes[i] = 0x80 | (ch & 0x3f);
	bytes[0] = lead[tail] | ch;
	return tail + 1;
}

static u32 text_next_char(const char **string)
{
	u32 ch;

	*string += text_utf8_decode((const u8 *)*string, TEXT_UTF8_MAX, &ch);
	return ch;
}

/* Returns -1 if the ROM lacks the character. */
int text_rom_code(const struct text_rom_run *rom, u32 ch)
{
	const char *chars;
	int code;

	for (; rom->chars; rom++)
		for (chars = rom->chars, code = rom->code; *chars; code++)
			if (text_next_char(&chars) == ch)
				return code;
	return -1;
}

/* Returns 0 if the code is no known character. */
u32 text_rom_char(const struct text_rom_run *rom, u8 code)
{
	const char *chars;
	u32 ch, at;

	for (; rom->chars; rom++) {
		for (chars = rom->chars, at = rom->code; *chars; at++) {
			ch = text_next_char(&chars);
			if (at == code)
				return ch;
		}
	}
	return 0;
}

static bool text_rom_has_like(const struct text_rom_run *rom, u32 ch, int *code,
			      const struct text_substitute *likes, unsigned int count)
{
	for (; count; count--, likes++) {
		*code = likes->ch == ch ? text_rom_code(rom, likes->stand_in) : -1;
		if (*code >= 0)
			return true;
	}
	return false;
}

/* Finds the code of something that passes for @ch, such as 3 for Cyrillic Ze. */
enum text_likeness text_rom_look_alike(const struct text_rom_run *rom, u32 ch, int *code)
{
	if (text_rom_has_like(rom, ch, code, text_close_likenesses,
			      ARRAY_SIZE(text_close_likenesses)))
		return TEXT_LIKENESS_CLOSE;
	if (text_rom_has_like(rom, ch, code, text_rough_likenesses,
			      ARRAY_SIZE(text_rough_likenesses)))
		return TEXT_LIKENESS_ROUGH;
	return TEXT_LIKENESS_NONE;
}

/* True of what is invisible, and of what belongs to the character before it. */
bool text_is_zero_width(u32 ch)
{
	return bsearch(&ch, text_zero_widths, ARRAY_SIZE(text_zero_widths),
		       sizeof(*text_zero_widths), text_compare_range);
}

/* True of the emoji, which a joiner makes one character. */
bool text_is_pictograph(u32 ch)
{
	return bsearch(&ch, text_pictographs, ARRAY_SIZE(text_pictographs),
		       sizeof(*text_pictographs), text_compare_range);
}

/* Returns @base with the accent @mark, or unchanged if there is no such letter. */
u32 text_compose(u32 base, u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(text_compositions); i++)
		if (text_compositions[i].base == base && text_compositions[i].mark == mark)
			return text_compositions[i].ch;
	return base;
}

/**
 * text_expand() - spell a character that the font lacks in several, as °C for ℃
 * @ch: the character
 * @parts: receives them, or @ch itself
 *
 * A voiced kana becomes the plain one and a mark, which only a ROM can show.
 *
 * Return: how many there are, at least one.
 */
unsigned int text_expand(u32 ch, u32 parts[TEXT_EXPANSION_MAX])
{
	const struct text_expansion *expansion;
	unsigned int count;

	parts[0] = ch;
	expansion = bsearch(&ch, text_expansions, ARRAY_SIZE(text_expansions),
			    sizeof(*expansion), text_compare_char);
	if (!expansion)
		return 1;

	for (count = 0; count < TEXT_EXPANSION_MAX && expansion->parts[count]; count++)
		parts[count] = expansion->parts[count];
	return count;
}

/* Returns the next plainer character. Repeated, it always ends at '?'. */
u32 text_stand_in(u32 ch)
{
	const struct text_composition *composition;
	const struct text_substitute *substitute;
	const struct text_substitute_run *run;

	substitute = bsearch(&ch, text_substitutes, ARRAY_SIZE(text_substitutes),
			     sizeof(*substitute), text_compare_char);
	if (substitute)
		return substitute->stand_in;

	run = bsearch(&ch, text_substitute_runs, ARRAY_SIZE(text_substitute_runs), sizeof(*run),
		      text_compare_range);
	if (run)
		return run->stand_in + (ch - run->range.first) * run->step;

	composition = bsearch(&ch, text_compositions, ARRAY_SIZE(text_compositions),
			      sizeof(*composition), text_compare_char);
	return composition ? composition->base : '?';
}

/* Returns TEXT_GLYPH_ROWS rows, or NULL if the font lacks the character. */
const u8 *text_font_glyph(u32 ch)
{
	const struct text_glyph *glyph;

	glyph = bsearch(&ch, text_font, ARRAY_SIZE(text_font), sizeof(*glyph), text_compare_char);
	return glyph ? glyph->rows : NULL;
}

// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8 against the C library's, and what the ROMs, the font and the stand-ins cover. */
#include <iconv.h>

#include "hd44780/roms.h"
#include "tests/selftests/lib/runner.h"
#include "text-rig.h"

#define UNICODE_END 0x110000

static const struct text_rom_run *const roms[] = {
	hd44780_rom_a00, hd44780_rom_a02, hd44780_rom_cyrillic
};

static void every_character_survives_utf8(void)
{
	char bytes[TEXT_UTF8_MAX];
	u32 ch, back;

	for (ch = 0; ch < UNICODE_END; ch++) {
		int length = text_utf8_encode(ch, bytes);
		bool surrogate = ch >= 0xd800 && ch < 0xe000;

		CHECK_EQ(text_utf8_decode((u8 *)bytes, length, &back), surrogate ? -1 : length);
		if (surrogate)
			continue;
		CHECK_EQ(back, ch);
		while (--length)
			CHECK_EQ(text_utf8_decode((u8 *)bytes, length, &back), 0);
	}
}

static void decoding_agrees_with_iconv(void)
{
	iconv_t library = iconv_open("UTF-32LE", "UTF-8");
	u32 start, ours, theirs;

	CHECK(library != (iconv_t)-1);
	for (start = 0; start < 0x40000; start++) {
		u8 bytes[] = { start >> 8, start, 0x70 + random_below(0x60),
			       0x70 + random_below(0x60) };
		size_t left = sizeof(bytes), room = sizeof(theirs);
		char *in = (char *)bytes, *out = (char *)&theirs;
		int length = text_utf8_decode(bytes, sizeof(bytes), &ours);

		iconv(library, &in, &left, &out, &room);
		CHECK_EQ(length, room ? -1 : (int)(sizeof(bytes) - left));
		if (!room)
			CHECK_EQ(ours, theirs);
	}
	iconv_close(library);
}

static void stand_ins_come_to_an_end(void)
{
	unsigned int steps;
	u32 first, ch;

	for (first = 0; first < UNICODE_END; first++)
		for (ch = first, steps = 0; ch != '?'; ch = text_stand_in(ch))
			CHECK_MSG(++steps < 8, "U+%04X goes round in a circle", first);
}

static void rom_runs_are_utf8_and_fit_in_a_byte(void)
{
	const struct text_rom_run *run;
	unsigned int i, code;
	const u8 *at;
	int length;
	u32 ch;

	for (i = 0; i < ARRAY_SIZE(roms); i++) {
		for (run = roms[i]; run->chars; run++) {
			for (at = (const u8 *)run->chars, code = run->code; *at; at += length) {
				length = text_utf8_decode(at, TEXT_UTF8_MAX, &ch);
				CHECK_GE(length, 1);
				CHECK_LE(code, 0xff);
				CHECK_EQ(text_rom_code(roms[i], ch), code++);
			}
		}
		CHECK_EQ(text_rom_code(roms[i], 'z'), 'z');
	}
}

/* Drawn in the font, or the twin of a character that is. */
static void check_drawn(u32 first, u32 last)
{
	static const char twins[] =
		"\u00a0\u00adĐĸАВЕКМНОРСТХаеорсухЁёІіЇїЅѕЈј▉▌▏";
	char bytes[TEXT_UTF8_MAX + 1];
	u32 ch;

	for (ch = first; ch <= last; ch++) {
		bytes[text_utf8_encode(ch, bytes)] = '\0';
		if (strstr(twins, bytes))
			CHECK_MSG(text_stand_in(ch) != '?' && text_font_glyph(text_stand_in(ch)),
				  "%s has no twin", bytes);
		else
			CHECK_MSG(text_font_glyph(ch), "the font lacks %s", bytes);
	}
}

static void the_font_covers_what_the_manual_promises(void)
{
	static const u32 ranges[][2] = {
		{ ' ', '~' }, { 0xa0, 0x17f }, { U'Ё', U'Ќ' }, { U'Ў', U'я' },
		{ U'ё', U'ќ' }, { U'ў', U'џ' }, { U'Ґ', U'ґ' },
		{ U'€', U'€' }, { U'←', U'↕' }, { U'▀', U'▕' },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ranges); i++)
		check_drawn(ranges[i][0], ranges[i][1]);
}

static void every_letter_has_a_plain_stand_in(void)
{
	u32 first, ch;

	for (first = U'À'; first <= U'џ'; first = first == U'ſ' ? U'Ѐ' : first + 1) {
		for (ch = first; ch > '~';)
			ch = text_stand_in(ch);
		CHECK_MSG(ch != '?', "U+%04X has none", first);
	}
}

static void bars_grow_evenly(void)
{
	unsigned int eighths, row;

	for (eighths = 1; eighths <= 8; eighths++)
		for (row = 0; row < TEXT_GLYPH_ROWS; row++)
			CHECK_EQ(text_font_glyph(U'▀' + eighths)[row],
				 row + eighths >= 8 ? 0x1f : 0);
	CHECK_EQ(text_font_glyph(U'▎')[0], 0x10);
	CHECK_EQ(text_font_glyph(U'▍')[0], 0x18);
	CHECK_EQ(text_font_glyph(U'▋')[0], 0x1c);
	CHECK_EQ(text_font_glyph(U'▊')[0], 0x1e);
}

TEST_MAIN(TEST(every_character_survives_utf8),
	  TEST(decoding_agrees_with_iconv),
	  TEST(stand_ins_come_to_an_end),
	  TEST(rom_runs_are_utf8_and_fit_in_a_byte),
	  TEST(the_font_covers_what_the_manual_promises),
	  TEST(every_letter_has_a_plain_stand_in),
	  TEST(bars_grow_evenly))

// SPDX-License-Identifier: GPL-2.0-only
/* The parser, the screen and the glyph slots: examples, then seeded random streams. */
#include <stdio.h>

#include "tests/selftests/lib/runner.h"
#include "text-rig.h"

static struct rig rig;

static void free_rig(const void *argument)
{
	rig_free((struct rig *)argument);
}

static void begin(unsigned int kind)
{
	rig_init(&rig, kind);
	test_defer(free_rig, &rig);
}

static void keep_rules(const char *broken)
{
	CHECK_MSG(!broken, "%s", broken);
}

static void print(const char *text)
{
	keep_rules(rig_write(&rig, text, strlen(text), false));
}

/* What the glass shows: rows joined by '|', less their trailing spaces. */
static const char *glass(void)
{
	static char text[RIG_MAX_CELLS * (TEXT_UTF8_MAX + 1)];
	const struct text_screen *screen = &rig.screen;
	unsigned int x, y, length = 0;

	for (y = 0; y < screen->config.rows; y++) {
		for (x = 0; x < screen->config.columns; x++) {
			const struct text_cell *cell = text_screen_cell(screen, x, y);
			u32 ch = screen->config.rom ? rig_shown(&rig, cell) : cell->code;

			length += text_utf8_encode(ch ?: '@', text + length);
		}
		while (length && text[length - 1] == ' ')
			length--;
		text[length++] = '|';
	}
	while (length && text[length - 1] == '|')
		length--;
	text[length] = '\0';

	return text;
}

static const struct example {
	const char *name;
	unsigned int kind;
	const char *input, *glass;
} examples[] = {
	{ "CR LF", RIG_A00, "ab\r\ncd\r\r\ne", "ab|cd|e" },
	{ "CR LF erases the rest", RIG_A00, "abcd\rxy\r\n", "xy" },
	{ "CR LF in charlcd", RIG_CHARLCD, "ab\r\ncd", "|cd" },
	{ "backspace at the edge", RIG_ONE_ROW, "abcdefgh\bX", "abcdefgX" },
	{ "left at the edge", RIG_ONE_ROW, "abcdefghij\e[Ll\e[LlX", "abcdefXh" },
	{ "row beyond the glass", RIG_A02, "\e[Lx1y3;a", "| a" },
	{ "huge column", RIG_A02, "\e[Lx4294967296;a\rb", "b" },
	{ "malformed position", RIG_A02, "a\e[Lx3y;b\e[Lxx3;c", "abc" },
	{ "initialise", RIG_A02, "abc\ndef\e[LIx", "x" },
	{ "byte-order mark", RIG_A00, "\ufeffab", "ab" },
	{ "combining accents", RIG_A00, "e\u0301a\u0308и\u0306\u0435\u0308", "éäйë" },
	{ "two accents", RIG_A00, "e\u0302\u0301\u1ebf", "êê" },
	{ "accent with no letter", RIG_A00, "\u0301q\u0301\n\u0301", "q" },
	{ "accent beyond the edge", RIG_ONE_ROW, "aaaaaaaae\u0301", "aaaaaaaa" },
	{ "colours", RIG_A00, "\e[1;31ma\e(B\e[m\e[38;2;255;255;255;48;2;255;255;255mb", "ab" },
	{ "other CSI", RIG_A00, "a\e[?25l\e[K\e[3J\e[12;3Hb\e[0 qc", "abc" },
	{ "title and link", RIG_A00, "\e]0;é\aa\e]8;;x\e\\b", "ab" },
	{ "unknown letter", RIG_A00, "\e[Lzab", "ab" },
	{ "control ends a sequence", RIG_A00, "x\e[1\fa\e[Lx1\e[Lx2;b\e[é", "a bé" },
	{ "charlcd swallows", RIG_CHARLCD, "\e[m3456789012345678901234ab\e[Lzz\nc", "ab|c" },
	{ "charlcd has no switch", RIG_CHARLCD, "\e%Ga\nb", "|b" },
	{ "raw and back", RIG_A00, "\e%@\xe1\xe4~\e%Gä~", "äμ→ä~" },
	{ "bytes that are not UTF-8", RIG_A00, "\337C\xe1\xef\xf5\xe2\xb1.", "°Cäöüβｱ." },
	{ "no such character", RIG_A00, "😀漢", "??" },
	{ "slots run out", RIG_A00, "ąćęłńśźżéЖ€\\", "ąćęłńśźżeZE/" },
	{ "only the result competes", RIG_A00, "ąćęłńśźż\féè", "éè" },
	{ "user's slots", RIG_A00, "\e[LG0;\e[LG7;ąćęłńśźż", "ąćęłńśzz" },
	{ "four tall slots", RIG_ONE_ROW, "\e[LFąćęłń", "ąćęłn" },
	{ "other codes", RIG_LAYER, "A!Ж\e%@B", "A!ЖB" },
};

static void examples_show_as_listed(void)
{
	const struct example *example;

	for (example = examples; example < examples + ARRAY_SIZE(examples); example++) {
		test_context("%s", example->name);
		rig_init(&rig, example->kind);
		print(example->input);
		CHECK_STR(glass(), example->glass);
		rig_free(&rig);
	}
}

static void a_freed_slot_changes_nothing(void)
{
	begin(RIG_A00);
	print("ąćęłńśźżé");
	print("\rx");
	CHECK_STR(glass(), "xćęłńśźże");
	print("è");
	CHECK_STR(glass(), "xèęłńśźże");
}

static void a_character_moves_out_of_the_users_way(void)
{
	begin(RIG_A00);
	print("Ж");
	CHECK_EQ(rig.screen.cells[0].code, 7);
	print("\e[LG71f;\7");
	CHECK_STR(glass(), "Ж@");
	CHECK_MEM(rig.screen.slots[7].rows, "\x1f\0\0\0\0\0\0", TEXT_GLYPH_ROWS);
}

static void an_unfinished_character_shows_at_close(void)
{
	begin(RIG_A00);
	keep_rules(rig_write(&rig, "abcd\r\xe2", 6, true));
	CHECK_STR(glass(), "βbcd");
	keep_rules(rig_write(&rig, "\x82", 1, true));
	print("\xac");
	CHECK_STR(glass(), "€bcd");
}

static void attributes(void)
{
	static const u8 want[] = { 1, 3, 2, 0, 0, 0, 1, 0, 0, 0 };
	unsigned int i;

	begin(RIG_LAYER);
	print("\e[7mA\e[1;5mA\e[27mA\e[25mA\e[38;5;7mA\e[48;2;5;7;5mA\e[38:5:5;7mA\e[mA\e[?7mA");
	for (i = 0; i < ARRAY_SIZE(want); i++)
		CHECK_EQ(rig.screen.cells[i].attr, want[i]);
}

static void text_is_cut_between_characters(void)
{
	char text[16] = "";

	begin(RIG_CYRILLIC);
	print("Привет\xb7\1");
	CHECK_LE(text_screen_to_utf8(&rig.screen, text, 10), 10);
	CHECK_STR(text, "При");
}

static void endless_escapes_end(void)
{
	static const char * const starts[] = { "\e", "\e[", "\e[Lx", "\e[LG", "\e]", "\e%" };
	unsigned int kind, i, n;

	for (kind = 0; kind < RIG_KINDS; kind++) {
		for (i = 0; i < ARRAY_SIZE(starts); i++) {
			rig_init(&rig, kind);
			print(starts[i]);
			for (n = 0; n < TEXT_ESCAPE_MAX; n++)
				print(i ? "1" : " ");
			print("\fA");
			CHECK_STR(glass(), "A");
			rig_free(&rig);
		}
	}
}

static size_t random_token(char *at)
{
	static const char * const fixed[] = {
		"\r\n", "\n", "\r", "\b", "\t", "\e[H", "\e[7m", "\e[0m", "\e%G", "\u0301",
		"\u0308", "\ufeff", "\e[", "\e]", "\e[L", ";", "\f", "\e%@",
	};
	static const u32 blocks[] = {
		0x20, 0x40, 0x60, 0xc0, 0x100, 0x410, 0x430, 0x2580, 0x1f600,
	};

	switch (random_below(16)) {
	case 0:
	case 1:
		return sprintf(at, "%s", fixed[random_below(ARRAY_SIZE(fixed))]);
	case 2:
		return sprintf(at, "\e[L%c", "DdCcBb+-*fFnNlrLRkI"[random_below(19)]);
	case 3:
		return sprintf(at, "\e[Lx%uy%u;", random_below(24), random_below(6));
	case 4:
		if (random_below(4))
			return 0;
		return sprintf(at, "\e[LG%u%x;", random_below(9), random_u32());
	case 5:
		*at = random_below(2) ? random_below(16) : random_u32();
		return 1;
	default:
		return text_utf8_encode(blocks[random_below(ARRAY_SIZE(blocks))] + random_below(32),
					at);
	}
}

static void random_streams_keep_the_rules_however_they_are_cut(void)
{
	unsigned int round, rounds = test_rounds(600, 20000);
	size_t length, at, piece;
	struct rig whole;
	char stream[800];

	for (round = 0; round < rounds; round++) {
		test_context("round %u", round);
		for (length = 0; length < sizeof(stream) - 32;)
			length += random_token(stream + length);

		rig_init(&whole, round % RIG_KINDS);
		rig_init(&rig, round % RIG_KINDS);
		keep_rules(rig_write(&whole, stream, length, false));
		for (at = 0; at < length; at += piece) {
			piece = 1 + random_below(length - at < 40 ? length - at : 40);
			keep_rules(rig_write(&rig, stream + at, piece,
					     at + piece < length && random_below(2)));
		}
		keep_rules(rig_compare(&whole, &rig));
		rig_free(&whole);
		rig_free(&rig);
	}
}

TEST_MAIN(TEST(examples_show_as_listed),
	  TEST(a_freed_slot_changes_nothing),
	  TEST(a_character_moves_out_of_the_users_way),
	  TEST(an_unfinished_character_shows_at_close),
	  TEST(attributes),
	  TEST(text_is_cut_between_characters),
	  TEST(endless_escapes_end),
	  TEST(random_streams_keep_the_rules_however_they_are_cut))

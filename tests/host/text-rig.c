// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "hd44780/roms.h"
#include "text-rig.h"

#define HD44780(width, height, ...) {						\
	.columns = (width), .rows = (height),					\
	.line_length = 80, .slots = 8, .tall_font = true, __VA_ARGS__ }

static const struct text_rom_run layer_rom[] = { { 0x00, " !" }, { 0x1f, "?@ABC" }, { } };

static const struct text_config configs[RIG_KINDS] = {
	[RIG_A00] = HD44780(20, 4, .two_lines = true, .rom = hd44780_rom_a00),
	[RIG_A02] = HD44780(16, 2, .two_lines = true, .rom = hd44780_rom_a02),
	[RIG_CYRILLIC] = HD44780(12, 2, .two_lines = true, .rom = hd44780_rom_cyrillic),
	[RIG_CHARLCD] = HD44780(16, 2, .two_lines = true, .charlcd = true),
	[RIG_ONE_ROW] = HD44780(8, 1, .rom = hd44780_rom_a00),
	[RIG_0B] = HD44780(16, 2, .two_lines = true, .rom = hd44780_rom_st7066_0b),
	[RIG_ASCII] = HD44780(20, 4, .two_lines = true, .rom = hd44780_rom_ascii),
	[RIG_RAW] = HD44780(16, 2, .two_lines = true),
	[RIG_CHARLCD_A00] = HD44780(16, 2, .two_lines = true, .charlcd = true,
				    .rom = hd44780_rom_a00),
	[RIG_LOG] = HD44780(8, 2, .two_lines = true, .wrap = true, .scroll = true,
			    .rom = hd44780_rom_a02),
	[RIG_LAYER] = { .columns = 40, .rows = 8, .rom = layer_rom, .byte_offset = 0x20,
			.first_slot = 0x80, .slots = 128, .attributes = true },
};

void rig_init(struct rig *rig, unsigned int kind)
{
	const struct text_config *config = &configs[kind];

	text_screen_init(&rig->screen, config,
			 calloc(text_cell_count(config), sizeof(struct text_cell)));
	text_parser_init(&rig->parser, &rig->screen);
}

void rig_free(struct rig *rig)
{
	free(rig->screen.cells);
}

static const struct text_slot *slot_of(const struct text_screen *screen, u8 code)
{
	unsigned int index = code - screen->config.first_slot;

	return index < screen->config.slots ? &screen->slots[index] : NULL;
}

u32 rig_shown(const struct rig *rig, const struct text_cell *cell)
{
	const struct text_slot *slot = slot_of(&rig->screen, cell->code);

	return slot ? slot->ch : text_rom_char(rig->screen.config.rom, cell->code);
}

const char *rig_glass(const struct rig *rig)
{
	static char text[RIG_MAX_CELLS * (TEXT_UTF8_MAX + 1)];
	const struct text_screen *screen = &rig->screen;
	unsigned int x, y, length = 0;

	for (y = 0; y < screen->config.rows; y++) {
		for (x = 0; x < screen->config.columns; x++) {
			const struct text_cell *cell = text_screen_cell(screen, x, y);
			u32 ch = screen->config.rom ? rig_shown(rig, cell) : cell->code;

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

static bool has_free_slot(const struct text_screen *screen)
{
	bool tall = screen->config.tall_font && screen->mode.large_font && !screen->mode.two_lines;
	bool taken[TEXT_MAX_SLOTS] = {};
	unsigned int i;

	for (i = 0; i < screen->config.slots; i++)
		taken[i >> tall] |= screen->slots[i].user;
	for (i = 0; i < text_cell_count(&screen->config); i++)
		if (!screen->cells[i].cleared && slot_of(screen, screen->cells[i].code))
			taken[(screen->cells[i].code - screen->config.first_slot) >> tall] = true;

	return memchr(taken, false, screen->config.slots >> tall);
}

static const char *check_cell(const struct text_screen *screen, const struct text_cell *cell,
			      bool is_new)
{
	const struct text_slot *slot = slot_of(screen, cell->code);
	u32 ch;

	if (!cell->encoded || cell->look != cell->attr)
		return "a cell has no code";
	if (cell->ch & TEXT_RAW)
		return NULL;
	if (slot && (slot->user || !text_font_glyph(slot->ch) ||
		     memcmp(slot->rows, text_font_glyph(slot->ch), TEXT_GLYPH_ROWS)))
		return "a character's slot does not hold the font's dots";

	for (ch = cell->ch;; ch = text_stand_in(ch)) {
		int code = text_rom_code(screen->config.rom, ch);

		if (code >= 0)
			return code == cell->code ? NULL : "a cell shows the wrong character";
		if (slot && slot->ch == ch)
			return NULL;
		if (is_new && text_font_glyph(ch) && has_free_slot(screen))
			return "a stand-in is shown though a slot is free";
		if (text_rom_look_alike(screen->config.rom, ch, &code))
			return code == cell->code ? NULL : "a look-alike was passed over";
	}
}

static const char *check_lingering(const struct text_screen *before, const struct text_cell *old,
				   const struct text_cell *cell)
{
	if (!text_is_terminal(&before->config))
		return "a clear lags where it must not";
	if (cell->ch != TEXT_BLANK)
		return "text is not shown";
	if (old->lingered && before->just_cleared)
		return "a cell outlasts two clears";
	return NULL;
}

static const char *commit(struct text_screen *screen)
{
	unsigned int i, cells = text_cell_count(&screen->config);
	static struct text_cell cells_before[RIG_MAX_CELLS];
	struct text_screen before = *screen;
	const char *broken;

	memcpy(cells_before, screen->cells, cells * sizeof(*cells_before));
	text_screen_commit(screen);

	for (i = 0; i < cells; i++) {
		const struct text_cell *cell = &screen->cells[i], *old = &cells_before[i];
		const struct text_slot *slot = slot_of(screen, cell->code);

		broken = cell->cleared ? check_lingering(&before, old, cell) :
			 check_cell(screen, cell, !old->encoded);
		if (broken)
			return broken;
		if (!old->encoded && !cell->cleared)
			continue;
		if (cell->code != old->code)
			return "a character on the glass changed";
		if (slot && memcmp(slot->rows, slot_of(&before, old->code)->rows, TEXT_GLYPH_ROWS))
			return "a glyph on the glass changed";
	}
	for (i = 0; i < screen->config.slots; i++)
		if (before.slots[i].user &&
		    (!screen->slots[i].user ||
		     memcmp(before.slots[i].rows, screen->slots[i].rows, TEXT_GLYPH_ROWS)))
			return "the user's glyph was taken";
	if (screen->y >= screen->config.rows || text_screen_cursor_x(screen) > screen->x)
		return "the cursor is lost";

	return NULL;
}

const char *rig_write(struct rig *rig, const void *bytes, size_t count, bool close)
{
	const char *broken;

	text_parser_feed(&rig->parser, bytes, count);
	broken = commit(&rig->screen);
	if (broken || !close)
		return broken;

	text_screen_settle(&rig->screen);
	text_parser_preview(&rig->parser);

	return commit(&rig->screen);
}

const char *rig_compare(const struct rig *rig_a, const struct rig *rig_b)
{
	const struct text_screen *a = &rig_a->screen, *b = &rig_b->screen;
	unsigned int i;

	for (i = 0; i < text_cell_count(&a->config); i++)
		if (a->cells[i].ch != b->cells[i].ch || a->cells[i].attr != b->cells[i].attr)
			return "the cells differ";
	if (a->x != b->x || a->y != b->y || a->row_filled != b->row_filled ||
	    a->scroll_due != b->scroll_due)
		return "the cursors differ";
	if (a->shift != b->shift || memcmp(&a->mode, &b->mode, sizeof(a->mode)))
		return "the modes differ";

	return NULL;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Gives each character a code, and shares out the glyph slots. */

#include <linux/string.h>

#include "screen.h"

/* Raw bytes below this show the user's glyphs, which repeat once. */
#define TEXT_GLYPH_BYTES	(2 * TEXT_USER_SLOTS)

static unsigned int text_slots_per_glyph(const struct text_screen *screen)
{
	const struct text_mode *mode = &screen->mode;

	return screen->config.tall_font && mode->large_font && !mode->two_lines ? 2 : 1;
}

/* Takes the font's character out of a slot. Its cells look for another at the commit. */
static void text_slot_evict(struct text_screen *screen, unsigned int index)
{
	struct text_slot *slot = &screen->slots[index];
	unsigned int i;

	if (!slot->ch)
		return;

	memset(slot, 0, sizeof(*slot));
	for (i = 0; i < text_cell_count(&screen->config); i++)
		if (screen->cells[i].code == screen->config.first_slot + index)
			screen->cells[i].encoded = false;
}

/* Sets the top @count rows of one of the first TEXT_USER_SLOTS slots. */
void text_screen_define_glyph(struct text_screen *screen, unsigned int index,
			      const u8 *rows, unsigned int count)
{
	text_slot_evict(screen, index - index % text_slots_per_glyph(screen));
	memcpy(screen->slots[index].rows, rows, count);
	screen->slots[index].user = true;
}

void text_screen_set_font(struct text_screen *screen, bool large_font, bool two_lines)
{
	unsigned int before = text_slots_per_glyph(screen);
	unsigned int i;

	screen->mode.large_font = large_font;
	screen->mode.two_lines = two_lines;
	if (text_slots_per_glyph(screen) != before)
		for (i = 0; i < screen->config.slots; i++)
			text_slot_evict(screen, i);
}

static int text_slot_find(const struct text_screen *screen, u32 ch)
{
	unsigned int i;

	for (i = 0; i < screen->config.slots; i++)
		if (screen->slots[i].ch == ch)
			return i;
	return -1;
}

/*
 * Takes the slot that left the glass longest ago, so that the cells which this
 * update replaces do not flash the new glyph. Among equals it takes the last,
 * as users number their own glyphs from 0.
 */
static int text_slot_take(struct text_screen *screen, u32 ch, const u8 *rows)
{
	unsigned int i, step = text_slots_per_glyph(screen);
	struct text_slot *slot, *best = NULL;

	for (i = 0; i < screen->config.slots; i += step) {
		slot = &screen->slots[i];
		if (slot->user || slot[step - 1].user || slot->last_shown == screen->commits)
			continue;
		if (!best || slot->last_shown <= best->last_shown)
			best = slot;
	}
	if (!best)
		return -1;

	memset(best, 0, step * sizeof(*best));
	memcpy(best->rows, rows, TEXT_GLYPH_ROWS);
	best->ch = ch;
	return best - screen->slots;
}

static u8 text_encode_byte(const struct text_config *config, u8 byte)
{
	if (byte < TEXT_GLYPH_BYTES)
		return config->first_slot + byte % TEXT_USER_SLOTS;
	return (byte < config->byte_offset ? ' ' : byte) - config->byte_offset;
}

/* Returns the code, or -1 if that takes a new slot and @may_take is false. */
static int text_encode(struct text_screen *screen, u32 ch, bool may_take)
{
	const u8 *rows;
	int code, slot;

	if (ch & TEXT_RAW)
		return text_encode_byte(&screen->config, ch);

	for (;; ch = text_stand_in(ch)) {
		code = text_rom_code(screen->config.rom, ch);
		if (code >= 0)
			return code;

		rows = text_font_glyph(ch);
		if (!rows)
			continue;

		slot = text_slot_find(screen, ch);
		if (slot < 0 && !may_take)
			return -1;
		if (slot < 0)
			slot = text_slot_take(screen, ch, rows);
		if (slot >= 0)
			return screen->config.first_slot + slot;
	}
}

static void text_encode_cells(struct text_screen *screen, bool may_take)
{
	unsigned int step = text_slots_per_glyph(screen);
	unsigned int i, slot;

	for (i = 0; i < text_cell_count(&screen->config); i++) {
		struct text_cell *cell = &screen->cells[i];
		int code = cell->encoded ? cell->code : text_encode(screen, cell->ch, may_take);

		if (code < 0)
			continue;

		cell->code = code;
		cell->encoded = true;
		slot = code - screen->config.first_slot;
		if (slot < screen->config.slots)
			screen->slots[slot - slot % step].last_shown = screen->commits;
	}
}

/**
 * text_screen_commit() - encode the characters written since the last commit
 * @screen: the screen
 *
 * Only the finished picture competes for slots, and all cells that can keep
 * their glyph do so before any slot changes hands.
 */
void text_screen_commit(struct text_screen *screen)
{
	screen->commits++;
	text_encode_cells(screen, false);
	text_encode_cells(screen, true);
}

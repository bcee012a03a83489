// SPDX-License-Identifier: GPL-2.0-only
/* Gives each character a code, and shares out the glyph slots. */

#include <linux/string.h>

#include "screen.h"

/* For text_encode(): no character takes a new slot. */
#define TEXT_TAKE_NONE		(-1)

static unsigned int text_slots_per_glyph(const struct text_screen *screen)
{
	const struct text_mode *mode = &screen->mode;

	return screen->config.tall_font && mode->large_font && !mode->two_lines ? 2 : 1;
}

/* Returns the slot at which a code's glyph starts, or NULL for a code of the ROM. */
static struct text_slot *text_slot_of(struct text_screen *screen, u8 code)
{
	unsigned int index = code - screen->config.first_slot;

	if (index >= screen->config.slots)
		return NULL;
	return &screen->slots[index - index % text_slots_per_glyph(screen)];
}

/* The cells that show a slot get another code at the commit. */
static void text_slot_vacate(struct text_screen *screen, unsigned int index)
{
	struct text_cell *cell;
	unsigned int i;

	for (i = 0; i < text_cell_count(&screen->config); i++) {
		cell = &screen->cells[i];
		if (cell->code == screen->config.first_slot + index)
			text_cell_set(cell, cell->ch, cell->attr);
	}
}

/* Takes the font's character out of a slot. */
static void text_slot_evict(struct text_screen *screen, unsigned int index)
{
	struct text_slot *slot = &screen->slots[index];

	if (!slot->ch)
		return;

	memset(slot, 0, sizeof(*slot));
	text_slot_vacate(screen, index);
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

static bool text_slot_is_staler(const struct text_slot *slot, const struct text_slot *other)
{
	if (slot->lingers != other->lingers)
		return other->lingers;
	return slot->last_shown <= other->last_shown;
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
		if (!best || text_slot_is_staler(slot, best))
			best = slot;
	}
	if (!best)
		return -1;

	for (i = 0; best->lingers && i < step; i++)
		text_slot_vacate(screen, best - screen->slots + i);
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

/*
 * Returns the code. Only a character whose look-alike in the ROM is no better
 * than @may_take takes a new slot; for another that needs one, it returns -1.
 */
static int text_encode(struct text_screen *screen, u32 ch, int may_take)
{
	const struct text_rom_run *rom = screen->config.rom;
	int code, slot, likeness;
	const u8 *rows;

	if (ch & TEXT_RAW)
		return text_encode_byte(&screen->config, ch);

	for (;; ch = text_stand_in(ch)) {
		code = text_rom_code(rom, ch);
		if (code >= 0)
			return code;

		rows = text_font_glyph(ch);
		if (!rows)
			continue;

		slot = text_slot_find(screen, ch);
		if (slot >= 0)
			return screen->config.first_slot + slot;

		likeness = text_rom_look_alike(rom, ch, &code);
		if (likeness > may_take)
			return -1;

		slot = text_slot_take(screen, ch, rows);
		if (slot >= 0)
			return screen->config.first_slot + slot;
		if (likeness != TEXT_LIKENESS_NONE)
			return code;
	}
}

/* Of the characters that a commit encodes, blanks aside: how many, and how many were there. */
struct text_tally {
	unsigned int written;
	unsigned int same;
};

static void text_encode_cells(struct text_screen *screen, int may_take, struct text_tally *tally)
{
	u8 blank = text_encode_byte(&screen->config, ' ');
	struct text_slot *slot;
	struct text_cell *cell;
	unsigned int i;
	int code;

	for (i = 0; i < text_cell_count(&screen->config); i++) {
		cell = &screen->cells[i];
		if (cell->cleared)
			continue;

		if (!cell->encoded) {
			code = text_encode(screen, cell->ch, may_take);
			if (code < 0)
				continue;

			tally->written += code != blank;
			tally->same += code != blank && code == cell->code;
			cell->code = code;
			cell->look = cell->attr;
			cell->encoded = true;
			cell->lingered = false;
		}

		slot = text_slot_of(screen, cell->code);
		if (slot)
			slot->last_shown = screen->commits;
	}
}

/* Decides which cleared cells stay for now. Returns whether any do. */
static bool text_linger(struct text_screen *screen)
{
	u8 blank = text_encode_byte(&screen->config, ' ');
	struct text_slot *slot;
	struct text_cell *cell;
	bool any = false;
	unsigned int i;

	for (i = 0; i < screen->config.slots; i++)
		screen->slots[i].lingers = false;

	for (i = 0; i < text_cell_count(&screen->config); i++) {
		cell = &screen->cells[i];
		/* None outlasts two clears, as each clear starts the time limit anew. */
		if (cell->lingered && screen->just_cleared)
			cell->cleared = false;
		if (cell->code == blank && !cell->look)
			cell->cleared = false;
		if (!cell->cleared)
			continue;

		any = true;
		cell->lingered = true;
		slot = text_slot_of(screen, cell->code);
		if (slot)
			slot->lingers = true;
	}
	return any;
}

/* Has the next commit blank the cells that linger. Returns whether there are any. */
bool text_screen_settle(struct text_screen *screen)
{
	bool any = false;
	unsigned int i;

	for (i = 0; i < text_cell_count(&screen->config); i++) {
		any |= screen->cells[i].cleared;
		screen->cells[i].cleared = false;
	}
	return any;
}

/**
 * text_screen_commit() - encode the characters written since the last commit
 * @screen: the screen
 *
 * Only the finished picture competes for slots, and all cells that can keep
 * their glyph do so before any slot changes hands. Then the characters for
 * which the ROM has the poorest look-alikes choose first.
 *
 * Return: whether cells began to linger; text_screen_settle() must follow soon.
 */
bool text_screen_commit(struct text_screen *screen)
{
	bool lags = text_linger(screen) && screen->just_cleared;
	struct text_tally tally = {};
	int may_take;

	screen->just_cleared = false;
	screen->commits++;
	for (may_take = TEXT_TAKE_NONE; may_take <= TEXT_LIKENESS_CLOSE; may_take++)
		text_encode_cells(screen, may_take, &tally);

	/* All new text that ends within a row is a new page, and not a redraw's first line. */
	if (lags && tally.written && !tally.same && screen->x) {
		text_screen_settle(screen);
		lags = false;
	}

	/* That, or the loss of their slots, leaves cells to blank. */
	text_encode_cells(screen, TEXT_TAKE_NONE, &tally);

	return lags;
}

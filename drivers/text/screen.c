// SPDX-License-Identifier: GPL-2.0-only
/* The cells and the cursor. */

#include <linux/string.h>

#include "screen.h"

#define TEXT_BLANK		(TEXT_RAW | ' ')
#define TEXT_REPLACEMENT	0xfffd

/* @cells must hold text_cell_count() cells, and live as long as the screen. */
void text_screen_init(struct text_screen *screen, const struct text_config *config,
		      struct text_cell *cells)
{
	memset(screen, 0, sizeof(*screen));
	screen->config = *config;
	screen->cells = cells;
	text_screen_reset(screen);
	text_screen_commit(screen);
}

/* The user's glyphs keep their dots, but their slots may be taken again. */
void text_screen_reset(struct text_screen *screen)
{
	const struct text_config *config = &screen->config;
	unsigned int i;

	screen->mode.display = true;
	screen->mode.cursor = config->charlcd;
	screen->mode.blink = config->charlcd;
	screen->mode.backlight = !config->charlcd;
	screen->attr = 0;
	text_screen_clear(screen);
	text_screen_set_font(screen, false, config->two_lines);
	for (i = 0; i < TEXT_USER_SLOTS; i++)
		screen->slots[i].user = false;
}

static void text_cell_set(struct text_cell *cell, u32 ch, u8 attr)
{
	cell->ch = ch;
	cell->attr = attr;
	cell->encoded = false;
}

void text_screen_clear(struct text_screen *screen)
{
	unsigned int i;

	for (i = 0; i < text_cell_count(&screen->config); i++)
		text_cell_set(&screen->cells[i], TEXT_BLANK, 0);
	screen->shift = 0;
	text_screen_move(screen, 0, 0);
}

void text_screen_move(struct text_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = x;
	screen->y = y % screen->config.rows;
	screen->row_filled = false;
}

/* Returns the character's cell, or NULL if it fell beyond the end of the row. */
struct text_cell *text_screen_print(struct text_screen *screen, u32 ch)
{
	struct text_cell *cell;

	if (screen->x >= screen->config.columns)
		return NULL;

	cell = text_screen_cell(screen, screen->x++, screen->y);
	text_cell_set(cell, ch, screen->attr);
	screen->row_filled = screen->x == screen->config.columns;
	return cell;
}

void text_screen_backspace(struct text_screen *screen)
{
	if (screen->x)
		text_screen_move(screen, screen->x - 1, screen->y);
	if (screen->x < screen->config.columns)
		text_cell_set(text_screen_cell(screen, screen->x, screen->y), TEXT_BLANK, 0);
}

void text_screen_erase_right(struct text_screen *screen)
{
	unsigned int x;

	for (x = screen->x; x < screen->config.columns; x++)
		text_cell_set(text_screen_cell(screen, x, screen->y), TEXT_BLANK, 0);
}

void text_screen_shift(struct text_screen *screen, bool left)
{
	unsigned int length = screen->config.line_length;

	if (length)
		screen->shift = (screen->shift + (left ? 1 : length - 1)) % length;
}

static u32 text_cell_char(const struct text_config *config, const struct text_cell *cell)
{
	u8 byte = cell->ch;

	if (!(cell->ch & TEXT_RAW))
		return cell->ch;
	if (config->rom)
		return text_rom_char(config->rom, cell->code) ?: TEXT_REPLACEMENT;
	return byte >= ' ' && byte <= '~' ? byte : TEXT_REPLACEMENT;
}

/* Writes a line for each row, as far as whole characters fit. Returns the length. */
size_t text_screen_to_utf8(const struct text_screen *screen, char *buf, size_t size)
{
	const struct text_config *config = &screen->config;
	size_t length = 0;
	unsigned int i;

	for (i = 0; i < text_cell_count(config) && length + TEXT_UTF8_MAX < size; i++) {
		length += text_utf8_encode(text_cell_char(config, &screen->cells[i]), buf + length);
		if ((i + 1) % config->columns == 0)
			buf[length++] = '\n';
	}
	return length;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The cells and the cursor. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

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
	screen->mode.wrap = config->wrap;
	screen->mode.scroll = config->scroll;
	screen->attr = 0;
	text_screen_clear(screen);
	text_screen_settle(screen);
	text_screen_set_font(screen, false, config->two_lines);
	for (i = 0; i < TEXT_USER_SLOTS; i++)
		screen->slots[i].user = false;
}

void text_screen_clear(struct text_screen *screen)
{
	/* Old text would jump as the shift is undone. */
	bool may_linger = text_is_terminal(&screen->config) && !screen->shift;
	unsigned int i, count = text_cell_count(&screen->config);
	struct text_cell *cells = screen->cells;

	for (i = 0; i < count; i++) {
		text_cell_set(&cells[i], TEXT_BLANK, 0);
		cells[i].cleared = may_linger;
	}
	screen->just_cleared = true;
	screen->shift = 0;
	text_screen_move(screen, 0, 0);
}

void text_screen_set_column(struct text_screen *screen, unsigned int x)
{
	screen->x = x;
	screen->row_filled = false;
}

void text_screen_move(struct text_screen *screen, unsigned int x, unsigned int y)
{
	text_screen_set_column(screen, x);
	screen->y = y % screen->config.rows;
	screen->scroll_due = false;
}

/* Cells count in reading order, up to but without @to. */
void text_screen_erase(struct text_screen *screen, unsigned int from, unsigned int to)
{
	struct text_cell *cells = screen->cells;

	for (; from < to; from++)
		text_cell_set(&cells[from], TEXT_BLANK, 0);
}

/* Erases in the cursor's row, as far as it has such columns. */
void text_screen_erase_columns(struct text_screen *screen, unsigned int from, unsigned int to)
{
	unsigned int columns = screen->config.columns, row = screen->y * columns;

	if (!screen->scroll_due)
		text_screen_erase(screen, row + from, row + min(to, columns));
}

void text_screen_erase_right(struct text_screen *screen)
{
	text_screen_erase_columns(screen, screen->x, screen->config.columns);
}

/* Moves the text of some cells @by cells on, or back. What leaves them is lost. */
void text_screen_slide(struct text_screen *screen, unsigned int from, unsigned int to, int by)
{
	unsigned int distance = by < 0 ? -by : by, i;
	struct text_cell *cells = screen->cells;

	distance = min(distance, to - from);
	if (by < 0) {
		for (i = from; i + distance < to; i++)
			text_cell_set(&cells[i], cells[i + distance].ch, cells[i + distance].attr);
		text_screen_erase(screen, to - distance, to);
	} else {
		for (i = to; i-- > from + distance;)
			text_cell_set(&cells[i], cells[i - distance].ch, cells[i - distance].attr);
		text_screen_erase(screen, from, from + distance);
	}
}

/* Brings the cursor's row onto the glass. */
void text_screen_catch_up(struct text_screen *screen)
{
	const struct text_config *config = &screen->config;

	if (screen->scroll_due)
		text_screen_slide(screen, 0, text_cell_count(config), -(int)config->columns);
	screen->scroll_due = false;
}

void text_screen_newline(struct text_screen *screen)
{
	bool scroll = screen->mode.scroll && screen->y == screen->config.rows - 1;

	text_screen_catch_up(screen);
	text_screen_erase_right(screen);
	text_screen_move(screen, 0, screen->y + !scroll);
	screen->scroll_due = scroll;
}

/* Returns the character's cell, or NULL if it fell beyond the end of the row. */
struct text_cell *text_screen_print(struct text_screen *screen, u32 ch)
{
	struct text_cell *cell;

	if (screen->x >= screen->config.columns) {
		if (!screen->mode.wrap)
			return NULL;
		text_screen_newline(screen);
	}
	text_screen_catch_up(screen);

	cell = text_screen_cell(screen, screen->x++, screen->y);
	text_cell_set(cell, ch, screen->attr);
	screen->row_filled = screen->x == screen->config.columns;
	return cell;
}

void text_screen_backspace(struct text_screen *screen)
{
	if (screen->x)
		text_screen_set_column(screen, screen->x - 1);
	text_screen_erase_columns(screen, screen->x, screen->x + 1);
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
	if (cell->cleared)
		return ' ';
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

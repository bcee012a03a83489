// SPDX-License-Identifier: GPL-2.0-only
/* What a terminal's sequences do: a part of ECMA-48, and a few of DEC's. */

#include "terminal.h"

#define TEXT_MODE_WRAP		7
#define TEXT_MODE_CURSOR	25

/* A terminal's cursor is never beyond the glass. */
static unsigned int text_terminal_column(const struct text_screen *screen)
{
	return min(screen->x, screen->config.columns - 1);
}

static unsigned int text_terminal_limit(int place, unsigned int count)
{
	return place < 0 ? 0 : min((unsigned int)place, count - 1);
}

static void text_terminal_set_column(struct text_screen *screen, int x)
{
	text_screen_set_column(screen, text_terminal_limit(x, screen->config.columns));
}

static void text_terminal_move(struct text_screen *screen, int x, int y)
{
	text_screen_move(screen, text_terminal_limit(x, screen->config.columns),
			 text_terminal_limit(y, screen->config.rows));
}

static void text_terminal_move_down(struct text_screen *screen, int x, int rows)
{
	text_screen_catch_up(screen);
	text_terminal_move(screen, x, (int)screen->y + rows);
}

/* Moves the text from row @top on down, or up. */
static void text_terminal_slide_rows(struct text_screen *screen, unsigned int top, int rows)
{
	int columns = screen->config.columns;

	text_screen_catch_up(screen);
	text_screen_slide(screen, top * columns, text_cell_count(&screen->config), rows * columns);
}

/* Moves the row's text from the cursor on to the right, or to the left. */
static void text_terminal_slide_columns(struct text_screen *screen, int by)
{
	unsigned int columns = screen->config.columns, row = screen->y * columns;

	text_screen_catch_up(screen);
	text_screen_slide(screen, row + min(screen->x, columns), row + columns, by);
}

/* One row down or up, which at the edge moves the text instead. */
static void text_terminal_index(struct text_screen *screen, int x, int step)
{
	if (screen->y == (step < 0 ? 0 : screen->config.rows - 1))
		text_terminal_slide_rows(screen, 0, -step);
	text_terminal_move_down(screen, x, step);
}

static void text_terminal_save(struct text_terminal *terminal, const struct text_screen *screen)
{
	terminal->saved.x = screen->x;
	terminal->saved.y = screen->y;
	terminal->saved.row_filled = screen->row_filled;
	terminal->saved.scroll_due = screen->scroll_due;
	terminal->saved.attr = screen->attr;
}

static void text_terminal_restore(const struct text_terminal *terminal, struct text_screen *screen)
{
	screen->x = terminal->saved.x;
	screen->y = terminal->saved.y;
	screen->row_filled = terminal->saved.row_filled;
	screen->scroll_due = terminal->saved.scroll_due;
	screen->attr = terminal->saved.attr;
}

/* After a full row the cursor is past its last character, which so is not erased. */
static void text_terminal_erase_in_line(struct text_screen *screen, unsigned int part)
{
	if (part <= 2)
		text_screen_erase_columns(screen, part ? 0 : screen->x,
					  part == 1 ? screen->x + 1 : screen->config.columns);
}

static void text_terminal_erase_in_display(struct text_screen *screen, unsigned int part)
{
	unsigned int columns = screen->config.columns, row = screen->y * columns;
	bool home = !screen->x && !screen->y && !screen->scroll_due;

	if (part == 2 || (part == 0 && home)) {
		text_screen_clear(screen);
	} else if (part == 1) {
		text_screen_catch_up(screen);
		text_screen_erase(screen, 0, row + text_terminal_column(screen) + 1);
	} else if (part == 0) {
		text_screen_erase_right(screen);
		text_screen_erase(screen, row + columns, text_cell_count(&screen->config));
	}
}

/* Takes the parameters of "ESC [ ? ... h" and "ESC [ ? ... l". */
static void text_terminal_set_modes(struct text_screen *screen, struct text_span span, bool on)
{
	struct text_mode *mode = &screen->mode;
	unsigned int number;

	do {
		text_span_number(&span, &number);
		if (number == TEXT_MODE_WRAP) {
			/* curses does this to fill the last cell, and counts on staying there. */
			text_terminal_set_column(screen, screen->x);
			mode->wrap = on;
		} else if (number == TEXT_MODE_CURSOR) {
			mode->blink &= on;
			mode->cursor = on && (mode->cursor || !mode->blink);
		}
	} while (text_span_take(&span, ";"));
}

/* Takes the parameters of "ESC [ ... m". */
static void text_terminal_rendition(struct text_screen *screen, struct text_span span)
{
	unsigned int number, skip = 0;
	bool colour = false;

	do {
		text_span_number(&span, &number);

		if (span.at < span.end && *span.at != ';') {
			/* A private parameter, or one with parts such as "38:5:7". */
			span.at = memchr(span.at, ';', span.end - span.at) ?: span.end;
		} else if (colour) {
			/* The numbers in "38;5;7" and "38;2;0;5;7" are not attributes. */
			skip = number == 2 ? 3 : 1;
			colour = false;
		} else if (skip) {
			skip--;
		} else if (number == 38 || number == 48 || number == 58) {
			colour = true;
		} else if (number == 0) {
			screen->attr = 0;
		} else if (number == 5 || number == 7) {
			screen->attr |= number == 5 ? TEXT_ATTR_BLINK : TEXT_ATTR_REVERSE;
		} else if (number == 25 || number == 27) {
			screen->attr &= number == 25 ? ~TEXT_ATTR_BLINK : ~TEXT_ATTR_REVERSE;
		}
	} while (text_span_take(&span, ";"));
}

/* Returns whether @final is a move. @count and @second are its parameters, at least 1. */
static bool text_terminal_move_by(struct text_screen *screen, u8 final, int count, int second)
{
	int x = text_terminal_column(screen);

	switch (final) {
	case 'A':
	case 'k':
		text_terminal_move_down(screen, x, -count);
		break;
	case 'B':
	case 'e':
		text_terminal_move_down(screen, x, count);
		break;
	case 'C':
	case 'a':
		text_terminal_set_column(screen, x + count);
		break;
	case 'D':
	case 'j':
		text_terminal_set_column(screen, x - count);
		break;
	case 'E':
		text_terminal_move_down(screen, 0, count);
		break;
	case 'F':
		text_terminal_move_down(screen, 0, -count);
		break;
	case 'G':
	case '`':
		text_terminal_set_column(screen, count - 1);
		break;
	case 'd':
		text_terminal_move(screen, x, count - 1);
		break;
	case 'H':
	case 'f':
		text_terminal_move(screen, second - 1, count - 1);
		break;
	default:
		return false;
	}
	return true;
}

static void text_terminal_edit(struct text_terminal *terminal, struct text_screen *screen, u8 final,
			       unsigned int number)
{
	int count = number ?: 1;

	switch (final) {
	case 'J':
		text_terminal_erase_in_display(screen, number);
		break;
	case 'K':
		text_terminal_erase_in_line(screen, number);
		break;
	case 'X':
		text_screen_erase_columns(screen, screen->x, screen->x + count);
		break;
	case '@':
	case 'P':
		text_terminal_slide_columns(screen, final == '@' ? count : -count);
		break;
	case 'L':
	case 'M':
		text_terminal_slide_rows(screen, screen->y, final == 'L' ? count : -count);
		break;
	case 'T':
	case 'S':
		text_terminal_slide_rows(screen, 0, final == 'T' ? count : -count);
		break;
	case 'b':
		/* At most a row, so that a few bytes never make much work. */
		count = min(count, (int)screen->config.columns);
		while (terminal->last_printed && count--)
			text_screen_print(screen, terminal->last_printed);
		break;
	case 's':
		text_terminal_save(terminal, screen);
		break;
	case 'u':
		text_terminal_restore(terminal, screen);
		break;
	}
}

/* Acts on "ESC [", @parameters and @final, if it knows them. */
void text_terminal_control(struct text_terminal *terminal, struct text_screen *screen,
			   struct text_span parameters, u8 final)
{
	unsigned int first, second = 0;

	if (final == 'm') {
		if (screen->config.attributes)
			text_terminal_rendition(screen, parameters);
		return;
	}
	if (text_span_take(&parameters, "?")) {
		if (final == 'h' || final == 'l')
			text_terminal_set_modes(screen, parameters, final == 'h');
		return;
	}

	text_span_number(&parameters, &first);
	if (text_span_take(&parameters, ";"))
		text_span_number(&parameters, &second);

	/* With any other byte it is another function, such as "ESC [ 1 SP A". */
	if (parameters.at != parameters.end)
		return;

	if (!text_terminal_move_by(screen, final, first ?: 1, second ?: 1))
		text_terminal_edit(terminal, screen, final, first);
}

/* Acts on ESC and @final, if it knows that. */
void text_terminal_escape(struct text_terminal *terminal, struct text_screen *screen, u8 final)
{
	switch (final) {
	case '7':
		text_terminal_save(terminal, screen);
		break;
	case '8':
		text_terminal_restore(terminal, screen);
		break;
	case 'D':
		text_terminal_index(screen, screen->x, 1);
		break;
	case 'E':
		text_terminal_index(screen, 0, 1);
		break;
	case 'M':
		text_terminal_index(screen, screen->x, -1);
		break;
	}
}

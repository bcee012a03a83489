// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random input in the whole charlcd protocol, malformed sequences included. It
 * leaves out only what Documentation/text.rst lists as differences, and the
 * backlight's flash, which ends by the clock.
 */
#include <stdio.h>

#include "lcdtest.h"
#include "stream.h"

static char pick(const char *choices)
{
	return choices[random_below(strlen(choices))];
}

static size_t character(struct stream *stream, char *out)
{
	do {
		*out = random_below(4) ? random_u32() : random_below(16);
	} while (*out && strchr("\b\f\n\r\e", *out));
	stream->x += stream->x < stream->columns;

	return 1;
}

static size_t step_left(struct stream *stream, char *out)
{
	unsigned int last_safe = stream->rows > 2 ? stream->columns : stream->columns - 1;

	if (stream->x > last_safe)
		return 0;
	stream->x -= stream->x > 0;

	return sprintf(out, random_below(2) ? "\b" : "\e[Ll");
}

static size_t step_right(struct stream *stream, char *out)
{
	bool would_wrap = stream->hides_a_row && stream->x == stream->columns - 1;

	stream->x += stream->x < stream->columns;

	return sprintf(out, random_below(4) && !would_wrap ? "\e[Lr" : "\t");
}

static size_t to_first_column(struct stream *stream, char *out)
{
	static const char * const tokens[] = {
		"\n", "\n", "\n", "\r", "\r\n", "\e[H", "\e[Lx3\n", "\e[LG0ff\n", "\e[\n", "\e%G\n",
		"\e[31m\f\n",
	};
	static const char * const clears[] = { "\f", "\e[2J", "\e[LI\e[H" };

	stream->x = 0;
	if (random_below(5))
		return sprintf(out, "%s", tokens[random_below(ARRAY_SIZE(tokens))]);

	stream->shifted = false;

	return sprintf(out, "%s", clears[random_below(ARRAY_SIZE(clears))]);
}

/*
 * The datasheet leaves open what becomes of a shift when the number of lines
 * changes, and of a 20x4's last addresses, which one line does not have.
 */
static size_t lines_or_shift(struct stream *stream, char *out)
{
	if (random_below(3) && !stream->shifted && stream->rows <= 2) {
		char lines = pick(stream->rows == 2 ? "nNN" : "nnN");

		stream->hides_a_row = stream->rows == 2 && lines == 'n';
		return sprintf(out, "\e[L%c", lines);
	}

	stream->shifted = true;

	return sprintf(out, "\e[L%c", pick("LR"));
}

static size_t position(struct stream *stream, char *out)
{
	static const char * const malformed[] = { "x", "xy1", "x1yy0", "y0z", "x-1", "x 1" };
	unsigned int x = random_below(random_below(8) ? stream->columns : 60);
	unsigned int y = random_below(stream->rows == 4 ? 9 : stream->rows);

	switch (random_below(6)) {
	case 0:
		return sprintf(out, "\e[L%s;", malformed[random_below(ARRAY_SIZE(malformed))]);
	case 1:
		return sprintf(out, "\e[Ly%u;", y);
	case 2:
		stream->x = x;
		return sprintf(out, "\e[Lx%0*u;", 1 + random_below(20), x);
	default:
		stream->x = x;
		return sprintf(out, "\e[Lx9y%ux%u;", y, x);
	}
}

static size_t glyph(char *out)
{
	unsigned int digits = random_below(2) ? 16 : random_below(20);
	size_t length = sprintf(out, "\e[LG%c", pick("012345678a"));

	while (digits--)
		out[length++] = pick(random_below(12) ? "0123456789abcdefABCDEF" : " x,");
	out[length++] = ';';

	return length;
}

/* Never understood, so that it swallows 24 bytes. */
static size_t junk(char *out)
{
	static const char * const starts[] = { "?", "[3", "[2K", "[Lz", "[Lx", "[LG" };
	size_t length = sprintf(out, "\e%s", starts[random_below(ARRAY_SIZE(starts))]);

	while (length < 25)
		out[length++] = pick("\e\f\r\b[LHJ2xy01\xff");

	return length;
}

size_t stream_token(struct stream *stream, char *out)
{
	switch (random_below(24)) {
	case 0:
	case 1:
		return to_first_column(stream, out);
	case 2:
	case 3:
		return position(stream, out);
	case 4:
		return step_left(stream, out);
	case 5:
		return step_right(stream, out);
	case 6:
	case 7:
	case 8:
		return sprintf(out, "\e[L%c", pick("DDDdCCcBb+-fFk"));
	case 9:
		return lines_or_shift(stream, out);
	case 10:
		return random_below(2) ? glyph(out) : junk(out);
	default:
		return character(stream, out);
	}
}

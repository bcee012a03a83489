// SPDX-License-Identifier: GPL-2.0-only
/*
 * A log may hold anything, and libvterm 0.1 trusts its input. It overruns an array on
 * a 17th parameter, never returns from a "repeat" with nothing to repeat, keeps every
 * accent of an endless run, moves the cursor off the screen for a C1 character, and
 * crashes on a device control string that asks for a setting it does not know.
 */

#include "sieve.h"

#define ESCAPE		0x1b
#define CANCEL		0x18
#define SUBSTITUTE	0x1a
#define REPEAT		'b'
#define DCS		'P'
#define OSC		']'

#define MAX_PARAMETERS	15
#define MAX_DIGITS	4
#define MAX_MARKS	4

/* These return the character to pass, or 0 for none. */
static gunichar sift_sequence(struct sieve *sieve, gunichar ch)
{
	if (ch == ';' || ch == ':') {
		if (sieve->parameters == MAX_PARAMETERS)
			return 0;
		sieve->parameters++;
		sieve->digits = 0;
	} else if (ch >= '0' && ch <= '9') {
		if (sieve->digits == MAX_DIGITS)
			return 0;
		sieve->digits += sieve->digits || ch != '0';
	} else if (ch >= '@') {
		sieve->state = IN_TEXT;
	}

	return ch == REPEAT ? CANCEL : ch;
}

static gunichar sift(struct sieve *sieve, gunichar ch)
{
	if (ch >= 0x7f && ch < 0xa0)
		return 0;
	if (ch == ESCAPE || ch == CANCEL || ch == SUBSTITUTE)
		sieve->state = ch == ESCAPE ? AFTER_ESCAPE : IN_TEXT;
	if (ch < ' ')
		return ch;

	switch (sieve->state) {
	case IN_SEQUENCE:
		return ch < 0x80 ? sift_sequence(sieve, ch) : 0;
	case AFTER_ESCAPE:
		if (ch >= 0x80)
			return 0;
		if (ch >= '0')
			sieve->state = ch == '[' ? IN_SEQUENCE : IN_TEXT;
		sieve->parameters = 0;
		sieve->digits = 0;
		/* It skips the other kind of string safely, and both end alike. */
		return ch == DCS ? OSC : ch;
	default:
		if (ch < 0x80 || !g_unichar_iszerowidth(ch))
			sieve->marks = 0;
		else if (sieve->marks <= MAX_MARKS)
			sieve->marks++;
		return sieve->marks > MAX_MARKS ? 0 : ch;
	}
}

static void pass_char(struct sieve *sieve, GString *out, gunichar ch)
{
	ch = sift(sieve, ch);
	if (ch)
		g_string_append_unichar(out, ch);
	sieve->length = 0;
}

void sieve_pass(struct sieve *sieve, GString *out, const char *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		guchar byte = bytes[i];
		gunichar ch = byte;

		if (sieve->length && (byte & 0xc0) != 0x80)
			pass_char(sieve, out, '?');
		if (byte >= 0x80) {
			sieve->partial[sieve->length++] = byte;
			ch = g_utf8_get_char_validated(sieve->partial, sieve->length);
		}
		if (ch != (gunichar)-2)
			pass_char(sieve, out, ch == (gunichar)-1 ? '?' : ch);
	}
}

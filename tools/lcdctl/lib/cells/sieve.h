/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_SIEVE_H
#define LCDCTL_SIEVE_H

#include <glib.h>

/**
 * struct sieve - where a stream stands; it starts as zero
 * @partial: the bytes of an unfinished character
 * @length: how many there are
 * @state: whether within a sequence
 * @parameters: of that sequence so far
 * @digits: of the last of those
 * @marks: accents and their like in a row
 */
struct sieve {
	char partial[8];
	int length;
	enum { IN_TEXT, AFTER_ESCAPE, IN_SEQUENCE } state;
	int parameters, digits, marks;
};

/* Appends to @out what libvterm can safely be given of the bytes, as whole characters. */
void sieve_pass(struct sieve *sieve, GString *out, const char *bytes, size_t count);

#endif

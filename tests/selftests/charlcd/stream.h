/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHARLCD_STREAM_H
#define CHARLCD_STREAM_H

#include <stdbool.h>
#include <stddef.h>

#define STREAM_TOKEN_MAX 48

/* Follows the cursor's column and the shift, to steer clear of the known differences. */
struct stream {
	unsigned int columns, rows, x;
	bool shifted;
	bool hides_a_row;
};

/* Writes one random character or sequence, or none. Returns its length. */
size_t stream_token(struct stream *stream, char *out);

#endif

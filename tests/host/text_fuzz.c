// SPDX-License-Identifier: GPL-2.0-only
/* The first byte picks a screen and the size of the writes; the rest is written to it. */
#include <stdio.h>
#include <stdlib.h>

#include "text-rig.h"

static void require(const char *broken)
{
	if (broken) {
		fprintf(stderr, "%s\n", broken);
		abort();
	}
}

int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz_one(const u8 *data, size_t size)
{
	char text[RIG_MAX_CELLS];
	struct rig whole, cut;
	size_t at, piece;

	if (!size)
		return 0;

	rig_init(&whole, data[0] % RIG_KINDS);
	rig_init(&cut, data[0] % RIG_KINDS);
	piece = 1 + data[0] / RIG_KINDS + size / 32;

	require(rig_write(&whole, data + 1, size - 1, true));
	/* Only some writes end in a close, so that cleared text lingers through the others. */
	for (at = 1; at < size; at += piece)
		require(rig_write(&cut, data + at, size - at < piece ? size - at : piece,
				  at + piece >= size || data[at] % 2));
	require(rig_compare(&whole, &cut));
	gpiolcd_screen_to_utf8(&whole.screen, text, sizeof(text));

	rig_free(&whole);
	rig_free(&cut);

	return 0;
}

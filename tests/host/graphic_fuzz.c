// SPDX-License-Identifier: GPL-2.0-only
#include <sys/param.h>

#include "graphic-rig.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	/* Enough changes to go round the T6963C's ring; more would only be slower. */
	graphic_rig_play(bytes, MIN(size, 400));
	return 0;
}

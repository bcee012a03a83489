/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_BITOPS_H
#define HOST_LINUX_BITOPS_H

#include <linux/bits.h>
#include <linux/types.h>

#define __ffs64 __builtin_ctzll

static inline u64 rol64(u64 word, unsigned int count)
{
	return count ? word << count | word >> (64 - count) : word;
}

static inline u64 ror64(u64 word, unsigned int count)
{
	return count ? rol64(word, 64 - count) : word;
}

#endif

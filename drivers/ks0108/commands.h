/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KS0108_COMMANDS_H
#define KS0108_COMMANDS_H

#include <linux/bits.h>

#define KS0108_DISPLAY		0x3e	/* | 1 for on */
#define KS0108_COLUMN		0x40
#define KS0108_PAGE		0xb8
#define KS0108_START_LINE	0xc0

#define KS0108_STATUS_BUSY	BIT(7)
#define KS0108_STATUS_OFF	BIT(5)
#define KS0108_STATUS_RESET	BIT(4)

/* A chip drives a square of this many pixels a side. */
#define KS0108_SIDE		64
#define KS0108_PAGES		8

#endif

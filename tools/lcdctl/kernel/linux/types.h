/* SPDX-License-Identifier: GPL-2.0-only */
/* This folder has as much of the kernel's headers as the drivers' font and canvas need. */
#ifndef LCDCTL_LINUX_TYPES_H
#define LCDCTL_LINUX_TYPES_H

#include_next <linux/types.h>
#include <stdbool.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

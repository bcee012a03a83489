/* SPDX-License-Identifier: GPL-2.0-only */
#include <assert.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

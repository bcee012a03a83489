/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_NODE_H
#define GPIOLCD_NODE_H

#include "text.h"

int gpiolcd_node_register(struct gpiolcd_text *text);

#endif

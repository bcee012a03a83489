/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_ESCAPE_H
#define GPIOLCD_ESCAPE_H

#include "parser.h"

bool gpiolcd_escape_feed(struct gpiolcd_parser *parser, u8 byte);

#endif

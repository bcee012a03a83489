/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_TERMINAL_H
#define LCDCTL_TERMINAL_H

#include "port.h"

/* One without colours, so that programs mark things in reverse video. */
#define TERMINAL_TYPE "vt220"

struct terminal;

/* A terminal of the grid's size. Its answers to a program's questions go to @port. */
struct terminal *terminal_new(struct grid *grid, bool with_cursor, const struct port *port);

/* The bytes may be cut anywhere. */
void terminal_feed(struct terminal *terminal, const char *bytes, size_t count);

void terminal_copy_to_grid(const struct terminal *terminal);

#endif

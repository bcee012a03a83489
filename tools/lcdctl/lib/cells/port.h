/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PORT_H
#define LCDCTL_PORT_H

#include "grid.h"

/* A pty. Both ends stay open, so that programs may come and go. The master never blocks. */
struct port {
	int master, slave;
};

struct port port_open(const struct grid *grid);

/* Gives input to the program. What finds no room is lost, as on a serial line. */
void port_send(const struct port *port, const void *bytes, size_t count);

/* Hands @take what has been written and not yet read. */
void port_drain(const struct port *port, void (*take)(const char *bytes, size_t count));

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* A pseudo-terminal through which a program reaches a grid. */

#include <err.h>
#include <fcntl.h>
#include <pty.h>
#include <stdlib.h>
#include <unistd.h>

#include "port.h"

/* More than a pty holds. A child that was left behind may write for ever. */
#define DRAIN_READS 64

struct port port_open(const struct grid *grid)
{
	struct winsize size = { .ws_row = grid->rows, .ws_col = grid->columns };
	struct port port;

	if (openpty(&port.master, &port.slave, NULL, NULL, &size) ||
	    fcntl(port.master, F_SETFL, O_NONBLOCK))
		err(EXIT_FAILURE, "no pseudo-terminal from /dev/ptmx and /dev/pts");

	return port;
}

void port_send(const struct port *port, const void *bytes, size_t count)
{
	G_GNUC_UNUSED ssize_t sent = write(port->master, bytes, count);
}

void port_drain(const struct port *port, void (*take)(const char *bytes, size_t count))
{
	char bytes[4096];

	for (int i = 0; i < DRAIN_READS; i++) {
		ssize_t count = read(port->master, bytes, sizeof(bytes));

		if (count <= 0)
			return;
		take(bytes, count);
	}
}

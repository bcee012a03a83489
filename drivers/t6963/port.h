/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963_PORT_H
#define T6963_PORT_H

#include "../bus/bus.h"
#include "writer.h"

/* What is known of the controller's mode, on which the meaning of its status depends. */
enum t6963_trust {
	T6963_MODE_UNKNOWN,
	T6963_MODE_UNCHECKED,
	T6963_MODE_KNOWN,
};

/* A writer whose bytes go to a bus. */
struct t6963_port {
	struct t6963_writer writer;
	struct gpiolcd_bus *bus;
	struct gpiolcd_chip wires;
	u32 cd, reset, fs;
	enum t6963_trust trust;
};

int t6963_port_claim(struct t6963_port *port, struct gpiolcd_bus *bus);
void t6963_port_restart(struct t6963_port *port, bool cold, bool narrow_font);
void t6963_port_finish(struct t6963_port *port);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The T6963C's lines and its status handshake.
 *
 * The status has no bit that tells of a reset. A panel that can be read
 * therefore rests in auto write mode, which the status shows and a reset ends.
 */

#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/time64.h>

#include "port.h"
#include "timing.h"

/* No controller gives this status; an empty bus with pull-ups does. */
#define STATUS_OF_NOBODY	0xff
/* Far longer than any command takes. */
#define SETTLE_NS		NSEC_PER_MSEC

static bool takes_command(u8 status)
{
	return status != STATUS_OF_NOBODY && (status & T6963_STATUS_READY) == T6963_STATUS_READY;
}

static bool takes_auto_data(u8 status)
{
	return status != STATUS_OF_NOBODY && (status & T6963_STATUS_AUTO_WRITE);
}

static bool is_ready_in_any_mode(u8 status)
{
	return takes_command(status) || takes_auto_data(status) ||
	       (status != STATUS_OF_NOBODY && (status & T6963_STATUS_AUTO_READ));
}

static u8 port_poll(struct t6963_port *port, bool (*is_ready)(u8 status))
{
	return gpiolcd_bus_poll(port->bus, &port->wires, port->cd, is_ready);
}

static void port_settle(struct t6963_port *port)
{
	gpiolcd_bus_delay(port->bus, &port->wires, SETTLE_NS);
	gpiolcd_bus_wait_ready(port->bus, &port->wires);
}

static void port_check_resting(struct t6963_port *port)
{
	if (takes_auto_data(port_poll(port, is_ready_in_any_mode)))
		return;

	/* In auto mode the other bits mean nothing, so it may just have been busy. */
	port_settle(port);
	if (!takes_auto_data(port_poll(port, is_ready_in_any_mode)))
		gpiolcd_bus_fail(port->bus, -ESTALE);
}

static void port_wait_ready(struct t6963_port *port)
{
	if (port->trust == T6963_MODE_UNKNOWN)
		port_poll(port, is_ready_in_any_mode);
	else if (port->trust == T6963_MODE_UNCHECKED)
		port_check_resting(port);
	else
		port_poll(port, port->writer.in_auto ? takes_auto_data : takes_command);

	port->trust = T6963_MODE_KNOWN;
}

static void port_emit(struct t6963_writer *writer, bool is_command, u8 value)
{
	struct t6963_port *port = container_of(writer, struct t6963_port, writer);

	if (port->bus->readable)
		port_wait_ready(port);
	gpiolcd_bus_write(port->bus, &port->wires, is_command ? port->cd : 0, value);
	if (is_command)
		gpiolcd_bus_delay(port->bus, &port->wires,
				  (u64)port->bus->busy_ns * (t6963_command_wait(value) - 1));
}

/* Leaves the controller taking commands, whatever it was doing. */
void t6963_port_restart(struct t6963_port *port, bool cold, bool narrow_font)
{
	gpiolcd_bus_switch(port->bus, port->fs, narrow_font);
	if (cold)
		gpiolcd_bus_pulse_reset(port->bus, port->reset);
	port_settle(port);

	port->trust = T6963_MODE_UNKNOWN;
	t6963_writer_restart(&port->writer);
}

void t6963_port_finish(struct t6963_port *port)
{
	t6963_writer_finish(&port->writer);
	port->trust = T6963_MODE_UNCHECKED;
}

int t6963_port_claim(struct t6963_port *port, struct gpiolcd_bus *bus)
{
	struct gpiolcd_chip *wires = &port->wires;
	int ret;

	ret = gpiolcd_bus_claim(bus, "wr", GPIOLCD_STROBE, 1, 1, &wires->write_strobe) ?:
	      gpiolcd_bus_claim_read(bus, "rd", GPIOLCD_STROBE, &wires->read_strobe) ?:
	      gpiolcd_bus_claim(bus, "ce", GPIOLCD_SELECT, 0, 1, &wires->select) ?:
	      gpiolcd_bus_claim(bus, "cd", GPIOLCD_ADDRESS, 1, 1, &port->cd) ?:
	      gpiolcd_bus_claim_reset(bus, &port->reset) ?:
	      gpiolcd_bus_claim(bus, "fs", GPIOLCD_SWITCH, 0, 1, &port->fs) ?:
	      gpiolcd_bus_claim_data(bus, false);
	if (ret)
		return ret;

	port->bus = bus;
	port->writer.emit = port_emit;
	port->writer.polled = bus->readable;

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Microchip's MCP23008 and MCP23017, without their interrupts. */
#include "expander.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT };

#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20
#define IOCON_BITS_08	0x3e
#define IOCON_BITS_17	0xfe
#define BANK_B		0x10

static bool mcp_is_wide(const struct expander *mcp)
{
	return mcp->model->lines == 16;
}

/* With BANK clear, an MCP23017 interleaves the registers of its ports. */
static bool mcp_is_paired(const struct expander *mcp)
{
	return mcp_is_wide(mcp) && !(mcp->reg[0][IOCON] & IOCON_BANK);
}

static u16 mcp_both(const struct expander *mcp, int reg)
{
	return mcp->reg[0][reg] | mcp->reg[1][reg] << 8;
}

/* Returns false if the pointer is on no register. There is one IOCON, at two addresses. */
static bool mcp_decode(const struct expander *mcp, int *port, int *reg)
{
	*port = 0;
	*reg = mcp->pointer;
	if (mcp_is_paired(mcp)) {
		*port = mcp->pointer % 2;
		*reg = mcp->pointer / 2;
	} else if (mcp_is_wide(mcp) && mcp->pointer >= BANK_B) {
		*port = 1;
		*reg = mcp->pointer - BANK_B;
	}
	if (*reg == IOCON)
		*port = 0;
	return *reg <= OLAT;
}

static void mcp_advance(struct expander *mcp)
{
	u8 last = mcp_is_paired(mcp) ? 2 * OLAT + 1 : mcp_is_wide(mcp) ? BANK_B + OLAT : OLAT;

	if (mcp->reg[0][IOCON] & IOCON_SEQOP)
		mcp->pointer ^= mcp_is_paired(mcp);
	else
		mcp->pointer = mcp->pointer == last ? 0 : mcp->pointer + 1;
}

static void mcp_update_pins(struct expander *mcp)
{
	u16 inputs = mcp_both(mcp, IODIR);

	expander_drive(mcp, ~inputs, mcp_both(mcp, OLAT), inputs & mcp_both(mcp, GPPU));
}

static void mcp_write(struct expander *mcp, u8 byte, bool first)
{
	int port, reg;

	if (first) {
		mcp->pointer = byte;
		return;
	}
	if (mcp_decode(mcp, &port, &reg) && reg != INTF && reg != INTCAP) {
		if (reg == IOCON)
			byte &= mcp_is_wide(mcp) ? IOCON_BITS_17 : IOCON_BITS_08;
		mcp->reg[port][reg == GPIO ? OLAT : reg] = byte;
		mcp_update_pins(mcp);
	}
	mcp_advance(mcp);
}

static u8 mcp_read(struct expander *mcp)
{
	int port, reg;
	u8 byte = 0;

	if (mcp_decode(mcp, &port, &reg)) {
		byte = mcp->reg[port][reg];
		if (reg == GPIO)
			byte = expander_sample(mcp) >> 8 * port ^
			       (mcp->reg[port][IPOL] & mcp->reg[port][IODIR]);
	}
	mcp_advance(mcp);
	return byte;
}

static void mcp_power_on(struct expander *mcp)
{
	memset(mcp->reg, 0, sizeof(mcp->reg));
	mcp->reg[0][IODIR] = 0xff;
	mcp->reg[1][IODIR] = 0xff;
	mcp->pointer = 0;
	mcp_update_pins(mcp);
}

const struct expander_model mcp23008_model = {
	.name = "mcp23008",
	.lines = 8,
	.power_on = mcp_power_on,
	.write = mcp_write,
	.read = mcp_read,
};

const struct expander_model mcp23017_model = {
	.name = "mcp23017",
	.lines = 16,
	.power_on = mcp_power_on,
	.write = mcp_write,
	.read = mcp_read,
};

// SPDX-License-Identifier: GPL-2.0-only
/* NXP's PCF8574: no registers, and each byte is a new state of its pins. */
#include "expander.h"

/* A high output is only a weak pull-up, which the panel may pull down. */
static void pcf8574_write(struct expander *expander, u8 byte, bool first)
{
	expander_drive(expander, (u8)~byte, 0, byte);
}

static u8 pcf8574_read(struct expander *expander)
{
	return expander_sample(expander);
}

/* So E starts in the middle of a strobe. */
static void pcf8574_power_on(struct expander *expander)
{
	pcf8574_write(expander, 0xff, true);
}

const struct expander_model pcf8574_model = {
	.name = "pcf8574",
	.lines = 8,
	.power_on = pcf8574_power_on,
	.write = pcf8574_write,
	.read = pcf8574_read,
};

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_EXPANDER_H
#define GPIOLCD_EXPANDER_H

#include <linux/types.h>

struct device;
struct device_node;
struct i2c_client;

/**
 * struct gpiolcd_expander - an I2C GPIO expander that belongs to one panel
 * @client: holds its address
 * @ports: how many ports of eight pins it has. A mask of pins has port A in its low byte.
 * @has_registers: it is an MCP230xx
 * @byte_ns: the least time that a byte takes on the wire
 * @longest: the most bytes in one message, less the address
 */
struct gpiolcd_expander {
	struct i2c_client *client;
	unsigned int ports;
	bool has_registers;
	u32 byte_ns;
	unsigned int longest;
};

int gpiolcd_expander_attach(struct gpiolcd_expander *expander, struct device *dev,
			    struct device_node *node);
int gpiolcd_expander_configure(struct gpiolcd_expander *expander, u16 pulled_up);
int gpiolcd_expander_check(struct gpiolcd_expander *expander, u16 levels);
int gpiolcd_expander_set_outputs(struct gpiolcd_expander *expander, u16 outputs);
int gpiolcd_expander_read(struct gpiolcd_expander *expander, u16 pins);
unsigned int gpiolcd_expander_begin(struct gpiolcd_expander *expander, u8 *message,
				    unsigned int port);
int gpiolcd_expander_send(struct gpiolcd_expander *expander, const u8 *message,
			  unsigned int length);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter with PCF8574 expanders, and a panel on each. */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>

#include "panel.h"

#define PORT_LINES	8
#define CLOCKS_A_BYTE	9

struct expander {
	struct panel *panel;
	u32 pins[PORT_LINES];
	u8 port;
};

struct sim_i2c {
	struct i2c_adapter adapter;
	u32 byte_us;
	struct expander *expander[128];
};

/* A high output is only a weak pull-up, which the panel may pull down. */
static void expander_write(struct expander *expander, u8 port)
{
	struct panel *panel = expander->panel;
	u32 high = 0;

	for (int line = 0; line < PORT_LINES; line++)
		if (port & BIT(line))
			high |= expander->pins[line];
	expander->port = port;
	bus_set_outputs(panel, high, 0);
	bus_set(panel, panel->wired, high);
	bus_set_outputs(panel, panel->wired, ~high);
}

static u8 expander_read(struct expander *expander)
{
	int byte = bus_sample(expander->panel);
	u8 port = expander->port;

	for (int line = 0; line < PORT_LINES; line++)
		if (byte >= 0 && expander->pins[line] & PINS_DATA & ~byte)
			port &= ~BIT(line);
	return port;
}

static bool expander_acknowledge(struct expander *expander)
{
	struct panel *panel = expander->panel;
	unsigned long flags;

	raw_spin_lock_irqsave(&panel->lock, flags);
	panel->count.transfers++;
	raw_spin_unlock_irqrestore(&panel->lock, flags);
	return !READ_ONCE(panel->mute);
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);

	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		struct expander *expander = i2c->expander[message->addr & 0x7f];

		if (!expander || !expander_acknowledge(expander)) {
			usleep_range(i2c->byte_us, i2c->byte_us + 1);
			return -ENXIO;
		}
		for (int i = 0; i < message->len; i++) {
			u32 us = i2c->byte_us * (i ? 1 : 2);	/* the address goes first */

			usleep_range(us, us + 1);
			if (message->flags & I2C_M_RD)
				message->buf[i] = expander_read(expander);
			else
				expander_write(expander, message->buf[i]);
		}
	}
	return count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static int sim_i2c_add_panel(struct sim_i2c *i2c, struct device *dev, struct device_node *node)
{
	struct expander *expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL);
	struct panel *panel;
	u32 address;

	if (!expander)
		return -ENOMEM;
	if (of_property_read_u32(node, "address", &address) || address >= ARRAY_SIZE(i2c->expander))
		return dev_err_probe(dev, -EINVAL, "%pOFn: needs a 7-bit address\n", node);
	panel = panel_create(dev, node, PORT_LINES);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	expander->panel = panel;
	for (int line = 0; line < PORT_LINES; line++)
		expander->pins[line] = panel_pins_on_line(panel, line);
	i2c->expander[address] = expander;

	/* The outputs power up high, so E starts in the middle of a strobe. */
	expander_write(expander, 0xff);
	panel->count = (struct counters){ };
	return 0;
}

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c *i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	u32 hertz = I2C_MAX_STANDARD_MODE_FREQ;
	struct device_node *child;

	if (!i2c)
		return -ENOMEM;
	of_property_read_u32(dev->of_node, "clock-frequency", &hertz);
	i2c->byte_us = DIV_ROUND_UP(CLOCKS_A_BYTE * USEC_PER_SEC, max(hertz, 1U));
	for_each_available_child_of_node(dev->of_node, child) {
		int error = 0;

		if (of_find_property(child, "model", NULL))
			error = sim_i2c_add_panel(i2c, dev, child);
		if (error) {
			of_node_put(child);
			return error;
		}
	}
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &sim_i2c_algorithm;
	i2c->adapter.dev.parent = dev;
	i2c->adapter.dev.of_node = dev->of_node;
	strscpy(i2c->adapter.name, dev_name(dev), sizeof(i2c->adapter.name));
	return devm_i2c_add_adapter(dev, &i2c->adapter);
}

static const struct of_device_id sim_i2c_ids[] = {
	{ .compatible = "gpiolcd,sim-i2c" },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.driver = { .name = "lcdsim-i2c", .of_match_table = sim_i2c_ids },
	.probe = sim_i2c_probe,
};

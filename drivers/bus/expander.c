// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574, MCP23008 and MCP23017, and the limits of the I2C bus that they are on. */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "expander.h"

/* An MCP23017 has a pair of each, from twice this address. */
#define MCP_IODIR		0x00
#define MCP_IPOL		0x01
#define MCP_IOCON		0x05
#define MCP_GPPU		0x06
#define MCP_GPIO		0x09
#define MCP_OLAT		0x0a
/* The address pointer stays on one register, or alternates within a pair. */
#define MCP_IOCON_SEQOP		BIT(5)

#define CLOCKS_A_BYTE		9
/* Other devices on the bus wait this long for their turn. */
#define LONGEST_MESSAGE_US	9900
#define SLOWEST_HZ		1000

/* Addresses that the I2C specification does not reserve. */
#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77

static const struct gpiolcd_expander pcf8574 = { .ports = 1 };
static const struct gpiolcd_expander mcp23008 = { .ports = 1, .has_registers = true };
static const struct gpiolcd_expander mcp23017 = { .ports = 2, .has_registers = true };

static const struct of_device_id expander_kinds[] = {
	{ .compatible = "nxp,pcf8574", .data = &pcf8574 },
	{ .compatible = "nxp,pcf8574a", .data = &pcf8574 },
	{ .compatible = "microchip,mcp23008", .data = &mcp23008 },
	{ .compatible = "microchip,mcp23017", .data = &mcp23017 },
	{ }
};

static u8 mcp_register(const struct gpiolcd_expander *expander, u8 reg, unsigned int port)
{
	return reg * expander->ports + port;
}

static int mcp_write(struct gpiolcd_expander *expander, u8 reg, u16 pins)
{
	unsigned int port;
	int ret;

	for (port = 0; port < expander->ports; port++) {
		ret = i2c_smbus_write_byte_data(expander->client, mcp_register(expander, reg, port),
						pins >> 8 * port);
		if (ret)
			return ret;
	}

	return 0;
}

/* Readies the chip for messages from any state, and moves no output. */
int gpiolcd_expander_configure(struct gpiolcd_expander *expander, u16 pulled_up)
{
	int ret;

	if (!expander->has_registers)
		return 0;

	/*
	 * An MCP23017 that was left with IOCON.BANK set has IOCON where an
	 * MCP23008 has it. In any other, this only turns interrupts off.
	 */
	ret = i2c_smbus_write_byte_data(expander->client, MCP_IOCON, 0);
	if (ret)
		return ret;

	ret = mcp_write(expander, MCP_IOCON, MCP_IOCON_SEQOP << 8 | MCP_IOCON_SEQOP);
	if (ret)
		return ret;

	ret = mcp_write(expander, MCP_IPOL, 0);
	if (ret)
		return ret;

	return mcp_write(expander, MCP_GPPU, pulled_up);
}

/* Returns -ESTALE if the chip, last sent @levels, has been reset since. */
int gpiolcd_expander_check(struct gpiolcd_expander *expander, u16 levels)
{
	int ret;

	if (expander->has_registers) {
		ret = i2c_smbus_read_byte_data(expander->client,
					       mcp_register(expander, MCP_IOCON, 0));
		if (ret < 0)
			return ret;

		return ret == MCP_IOCON_SEQOP ? 0 : -ESTALE;
	}

	/* A PCF8574 powers up high, and nothing outside can lift a pin that it holds low. */
	ret = i2c_smbus_read_byte(expander->client);
	if (ret < 0)
		return ret;

	return ret & ~levels ? -ESTALE : 0;
}

/* A PCF8574 has no directions: a pin is an input while it is sent high. */
int gpiolcd_expander_set_outputs(struct gpiolcd_expander *expander, u16 outputs)
{
	return expander->has_registers ? mcp_write(expander, MCP_IODIR, ~outputs) : 0;
}

/* Returns the levels on the ports that have any of @pins, or an error. */
int gpiolcd_expander_read(struct gpiolcd_expander *expander, u16 pins)
{
	unsigned int port;
	int levels = 0;
	int ret;

	if (!expander->has_registers)
		return i2c_smbus_read_byte(expander->client);

	for (port = 0; port < expander->ports; port++) {
		if (!(u8)(pins >> 8 * port))
			continue;

		ret = i2c_smbus_read_byte_data(expander->client,
					       mcp_register(expander, MCP_GPIO, port));
		if (ret < 0)
			return ret;

		levels |= ret << 8 * port;
	}

	return levels;
}

/* Starts a message whose further bytes set the ports in turn, from @port. Returns its length. */
unsigned int gpiolcd_expander_begin(struct gpiolcd_expander *expander, u8 *message,
				    unsigned int port)
{
	if (!expander->has_registers)
		return 0;

	message[0] = mcp_register(expander, MCP_OLAT, port);

	return 1;
}

int gpiolcd_expander_send(struct gpiolcd_expander *expander, const u8 *message,
			  unsigned int length)
{
	struct i2c_client *client = expander->client;
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, message, length);
		if (ret < 0)
			return ret;

		return ret == length ? 0 : -EIO;
	}

	/* On the wire, SMBus's command is a byte like any other. */
	if (length == 1)
		return i2c_smbus_write_byte(client, message[0]);
	if (length == 2)
		return i2c_smbus_write_byte_data(client, message[0], message[1]);

	return i2c_smbus_write_i2c_block_data(client, message[0], length - 1, message + 1);
}

static unsigned int adapter_longest_write(struct i2c_adapter *adapter)
{
	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return (adapter->quirks ? adapter->quirks->max_write_len : 0) ?: U16_MAX;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 1;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 2;

	return 1 + I2C_SMBUS_BLOCK_MAX;
}

/* Returns 0 if the device tree does not say. Behind a multiplexer, the root makes the clock. */
static u32 adapter_hertz(struct i2c_adapter *adapter)
{
	u32 hertz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	of_property_read_u32(adapter->dev.of_node ?: dev_of_node(adapter->dev.parent),
			     "clock-frequency", &hertz);

	return hertz;
}

static int expander_learn_limits(struct gpiolcd_expander *expander, struct device *dev)
{
	struct i2c_adapter *adapter = expander->client->adapter;
	u32 needed = expander->has_registers ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_SMBUS_BYTE;
	u32 hertz = adapter_hertz(adapter);
	unsigned int shortest = 1 + expander->has_registers;
	unsigned int in_time;

	if (!i2c_check_functionality(adapter, needed) || adapter_longest_write(adapter) < shortest)
		return dev_err_probe(dev, -EOPNOTSUPP, "%s lacks the transfers for this expander\n",
				     dev_name(&adapter->dev));
	if (hertz && (hertz < SLOWEST_HZ || hertz > I2C_MAX_HIGH_SPEED_MODE_FREQ))
		return dev_err_probe(dev, -EINVAL, "%s: clock-frequency must be %u to %u, not %u\n",
				     dev_name(&adapter->dev), SLOWEST_HZ,
				     I2C_MAX_HIGH_SPEED_MODE_FREQ, hertz);

	/* Adapters default to 100 or 400 kHz. Each figure takes the worse of the two. */
	expander->byte_ns = NSEC_PER_SEC / (hertz ?: I2C_MAX_FAST_MODE_FREQ) * CLOCKS_A_BYTE;
	in_time = (hertz ?: I2C_MAX_STANDARD_MODE_FREQ) / 1000 * LONGEST_MESSAGE_US / 1000 /
		  CLOCKS_A_BYTE;
	expander->longest = min(max(in_time - 1, shortest), adapter_longest_write(adapter));

	return 0;
}

/* The caller must put the adapter. Its devices may be gathered in a node "i2c-bus". */
static struct i2c_adapter *find_adapter(struct device_node *node)
{
	struct device_node *bus = of_get_parent(node);
	struct i2c_adapter *adapter = of_find_i2c_adapter_by_node(bus);

	if (!adapter && of_node_name_eq(bus, "i2c-bus")) {
		bus = of_get_next_parent(bus);
		adapter = of_find_i2c_adapter_by_node(bus);
	}
	of_node_put(bus);

	return adapter;
}

/* The device whose driver made the adapter, which the caller must put; or NULL. */
static struct device *find_adapter_maker(struct i2c_adapter *adapter)
{
	struct device_node *node;

	if (!i2c_parent_is_i2c_adapter(adapter))
		return get_device(adapter->dev.parent);

	/* A channel's parent is the next adapter, not its multiplexer. */
	for (node = of_get_parent(adapter->dev.of_node); node; node = of_get_next_parent(node)) {
		struct i2c_client *client = of_find_i2c_device_by_node(node);
		struct platform_device *pdev = client ? NULL : of_find_device_by_node(node);

		if (client || pdev) {
			of_node_put(node);
			return client ? &client->dev : &pdev->dev;
		}
	}

	return NULL;
}

static int expander_take_address(struct gpiolcd_expander *expander, struct device *dev,
				 struct i2c_adapter *adapter, u32 address)
{
	struct device *maker = find_adapter_maker(adapter);
	bool linked;

	/* The panel is unbound before the adapter goes, and probed when it is back. */
	linked = maker && device_link_add(dev, maker, DL_FLAG_AUTOPROBE_CONSUMER);
	put_device(maker);
	if (!linked)
		return dev_err_probe(dev, -EINVAL, "cannot link to the controller of %s\n",
				     dev_name(&adapter->dev));

	expander->client = devm_i2c_new_dummy_device(dev, adapter, address);
	if (IS_ERR(expander->client))
		return dev_err_probe(dev, PTR_ERR(expander->client), "address %#x on %s %s\n",
				     address, dev_name(&adapter->dev),
				     PTR_ERR(expander->client) == -EBUSY ? "is already in use" :
									   "is not available");

	return 0;
}

/**
 * gpiolcd_expander_attach() - take an expander until a panel is unbound
 * @expander: filled in
 * @dev: the panel's device
 * @node: the expander's, on its I2C bus
 *
 * Return: 0, or an error that has been logged.
 */
int gpiolcd_expander_attach(struct gpiolcd_expander *expander, struct device *dev,
			    struct device_node *node)
{
	const struct of_device_id *kind = of_match_node(expander_kinds, node);
	struct i2c_adapter *adapter;
	u32 address;
	int ret;

	if (!kind)
		return dev_err_probe(dev, -EINVAL,
				     "%pOF is reserved, but no PCF8574, MCP23008 or MCP23017\n",
				     node);
	if (of_property_read_u32(node, "reg", &address) ||
	    address < FIRST_ADDRESS || address > LAST_ADDRESS)
		return dev_err_probe(dev, -EINVAL, "%pOF: reg must be an address from %#x to %#x\n",
				     node, FIRST_ADDRESS, LAST_ADDRESS);
	*expander = *(const struct gpiolcd_expander *)kind->data;

	adapter = find_adapter(node);
	if (!adapter)
		return dev_err_probe(dev, -EPROBE_DEFER, "the I2C bus of %pOF has no driver\n",
				     node);

	ret = expander_take_address(expander, dev, adapter, address);
	put_device(&adapter->dev);
	if (ret)
		return ret;

	ret = expander_learn_limits(expander, dev);
	if (ret)
		return ret;

	ret = gpiolcd_expander_read(expander, BIT(0));
	if (ret < 0) {
		/* The driver core would take these two to mean "not my device". */
		if (ret == -ENXIO || ret == -ENODEV)
			ret = -EREMOTEIO;
		return dev_err_probe(dev, ret,
				     "no expander answers at %#x on %s: check its address and wiring\n",
				     address, dev_name(&adapter->dev));
	}

	return 0;
}

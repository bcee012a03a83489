// SPDX-License-Identifier: GPL-2.0-only
/*
 * Strobes, waits and reads.
 *
 * Waits are deadlines: each edge notes when the next may come, and whatever
 * runs in between shortens the wait.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus.h"

/* A shorter sleep costs more CPU time than it saves. */
#define SHORTEST_SLEEP_NS	(25 * NSEC_PER_USEC)
/* Twenty times the slowest command of any of the controllers. */
#define POLL_TIMEOUT_NS		(50 * NSEC_PER_MSEC)
/* The controllers ask for microseconds, but modules add a capacitor to the line. */
#define RESET_PULSE_US		(1 * USEC_PER_MSEC)
#define RESET_RECOVERY_US	(50 * USEC_PER_MSEC)

/* Waits until ktime_get_ns() has surely passed @deadline; asleep, if that pays. */
void gpiolcd_bus_wait_until(const struct gpiolcd_bus *bus, u64 deadline)
{
	s64 left;

	deadline += bus->clock_tick_ns;
	while ((left = deadline - ktime_get_ns()) > 0) {
		if (left >= SHORTEST_SLEEP_NS) {
			unsigned long us = div_u64(left, NSEC_PER_USEC);

			usleep_range(us, us + us / 32);
		}
	}
}

/*
 * Returns a time by which the @changed lines have moved. Register writes are
 * posted on the Pi 4 and 5, so two edges can reach the pins closer together
 * than they were made; a read waits for the writes before it. An expander's
 * transfer is over when its call returns.
 */
static __always_inline u64 bus_settle(struct gpiolcd_bus *bus, u32 changed)
{
	changed &= ~bus->sleeping;
	if (changed)
		gpiod_get_raw_value(bus->lines[__fls(changed)]);

	return ktime_get_ns();
}

/* Moves just the lines that differ; those on one expander go in one transfer. */
static u64 bus_drive(struct gpiolcd_bus *bus, u32 mask, u32 wanted)
{
	struct gpio_desc *lines[GPIOLCD_BUS_MAX_LINES];
	u32 changed = (bus->asserted ^ wanted) & mask;
	unsigned long values = 0;
	unsigned int count = 0;
	u32 left;

	if (!changed || bus->error)
		return 0;

	for (left = changed; left; left &= left - 1) {
		unsigned int line = __ffs(left);

		if (wanted & BIT(line))
			values |= BIT(count);
		lines[count++] = bus->lines[line];
	}
	gpiolcd_bus_fail(bus, gpiod_set_array_value_cansleep(count, lines, NULL, &values));
	bus->asserted ^= changed;

	return bus_settle(bus, changed);
}

/* Drives @lines whatever they were before, and learns whether that worked. */
static u64 bus_force(struct gpiolcd_bus *bus, u32 lines, u32 wanted)
{
	u32 left;

	for (left = lines; left && !bus->error; left &= left - 1) {
		unsigned int line = __ffs(left);

		gpiolcd_bus_fail(bus, gpiod_direction_output(bus->lines[line],
							     !!(wanted & BIT(line))));
	}
	bus->asserted = (bus->asserted & ~lines) | (wanted & lines);

	return bus_settle(bus, lines);
}

static u32 bus_data_lines(const struct gpiolcd_bus *bus)
{
	return GENMASK(bus->data_width - 1, 0);
}

static void bus_set_address(struct gpiolcd_bus *bus, u32 data_lines, u32 wanted)
{
	u32 lines = bus->role[GPIOLCD_ADDRESS] | bus->role[GPIOLCD_SELECT];
	bool moves = (bus->asserted ^ wanted) & lines;
	u64 moved_at;

	gpiolcd_bus_wait_until(bus, bus->change_at);

	/* An expander takes new data along with the strobe, saving a transfer. */
	if (!moves && (bus->sleeping & data_lines))
		return;

	moved_at = bus_drive(bus, lines | data_lines, wanted);
	if (moves)
		bus->strobe_at = max(bus->strobe_at, moved_at + bus->timing->setup);
}

/* Time spent between the two edges delays every later write, hence the short cut. */
static __always_inline u64 bus_edge(struct gpiolcd_bus *bus, u32 strobe, bool assert)
{
	gpiod_set_value(bus->lines[__fls(strobe)], assert);

	return bus_settle(bus, strobe);
}

/* One strobe, with @data on @data_lines; or with none, which reads them. */
static u8 bus_strobe(struct gpiolcd_bus *bus, u32 strobe, u64 not_before, u32 data_lines, u8 data,
		     u64 *ended_at)
{
	const struct gpiolcd_bus_timing *timing = bus->timing;
	bool direct = !(bus->sleeping & (strobe | data_lines)) && !(strobe & (strobe - 1));
	unsigned long value = 0;
	u64 start, end;

	if (bus->error)
		return 0;

	gpiolcd_bus_wait_until(bus, max(bus->strobe_at, not_before));
	if (direct)
		start = bus_edge(bus, strobe, true);
	else
		start = bus_drive(bus, strobe | data_lines, strobe | data);

	if (!data_lines) {
		gpiolcd_bus_wait_until(bus, start + timing->access);
		gpiolcd_bus_fail(bus, gpiod_get_array_value_cansleep(bus->data_width, bus->lines,
								     NULL, &value));
	}

	gpiolcd_bus_wait_until(bus, start + timing->pulse);
	/* Before Linux 6.17, only setting a direction reports a silent expander. */
	end = direct ? bus_edge(bus, strobe, false) : bus_force(bus, strobe, 0);

	bus->change_at = end + timing->hold;
	bus->strobe_at = max(start + timing->cycle, end + timing->gap);
	*ended_at = end;

	return value;
}

static void bus_put(struct gpiolcd_bus *bus, struct gpiolcd_chip *chip, u32 address, u8 data,
		    u64 not_before)
{
	u32 data_lines = bus_data_lines(bus);
	u64 end = 0;

	address |= chip->select;
	if (bus->data_is_input) {
		bus_set_address(bus, 0, address);
		bus_force(bus, data_lines, data);
		bus->data_is_input = false;
	} else {
		bus_set_address(bus, data_lines, address | data);
	}

	bus_strobe(bus, chip->write_strobe, not_before, data_lines, data, &end);
	chip->ready_at = end + bus->busy_ns;
}

/* Like gpiolcd_bus_write(), in one strobe: four data lines carry only bits 7 to 4. */
void gpiolcd_bus_write_once(struct gpiolcd_bus *bus, struct gpiolcd_chip *chip, u32 address,
			    u8 value)
{
	if (bus->error)
		return;

	cond_resched();
	bus_put(bus, chip, address, value >> (8 - bus->data_width), chip->ready_at);
	bus->writes += !bus->error;
}

/**
 * gpiolcd_bus_write() - send a byte, once the chip is ready for it
 * @bus: the bus
 * @chip: the receiver
 * @address: the address lines to assert
 * @value: the byte
 */
void gpiolcd_bus_write(struct gpiolcd_bus *bus, struct gpiolcd_chip *chip, u32 address, u8 value)
{
	gpiolcd_bus_write_once(bus, chip, address, value);
	if (bus->data_width == 4)
		bus_put(bus, chip, address, value & 0x0f, 0);
}

/**
 * gpiolcd_bus_delay() - hold back a chip's next write
 * @bus: the bus
 * @chip: the chip, which may just have been sent a slow command
 * @ns: how long, counted from the end of its busy time; from now, if that is over
 *
 * Returns at once. A gpiolcd_bus_poll() that finds the chip ready ends the delay.
 */
void gpiolcd_bus_delay(struct gpiolcd_bus *bus, struct gpiolcd_chip *chip, u64 ns)
{
	chip->ready_at = max(chip->ready_at, ktime_get_ns()) + ns;
}

/* Returns once all writes have reached @chip, and its busy time and any delay are over. */
void gpiolcd_bus_wait_ready(struct gpiolcd_bus *bus, struct gpiolcd_chip *chip)
{
	gpiolcd_bus_wait_until(bus, chip->ready_at);
}

static u8 bus_read(struct gpiolcd_bus *bus, struct gpiolcd_chip *chip)
{
	u64 end;
	u8 value = bus_strobe(bus, chip->read_strobe, 0, 0, 0, &end);

	if (bus->data_width == 4)
		value = value << 4 | bus_strobe(bus, chip->read_strobe, 0, 0, 0, &end);

	return value;
}

/**
 * gpiolcd_bus_poll() - read the status until the chip is ready
 * @bus: a readable bus
 * @chip: the chip to ask
 * @address: the address lines to assert, with R/W if there is one
 * @is_ready: judges a status
 *
 * The next write then goes out with no further wait. A chip that stays busy
 * fails the bus with -ETIMEDOUT.
 *
 * Return: the last status, which means nothing once the bus has failed.
 */
u8 gpiolcd_bus_poll(struct gpiolcd_bus *bus, struct gpiolcd_chip *chip, u32 address,
		    bool (*is_ready)(u8 status))
{
	unsigned int line;
	u64 start;

	if (bus->error)
		return 0;

	gpiolcd_bus_wait_until(bus, bus->change_at);
	if (!bus->data_is_input) {
		for (line = 0; line < bus->data_width; line++)
			gpiolcd_bus_fail(bus, gpiod_direction_input(bus->lines[line]));
		bus->data_is_input = true;
		bus_settle(bus, bus_data_lines(bus));
	}
	bus_set_address(bus, 0, address | chip->select);

	for (start = ktime_get_ns();;) {
		/* Taken before the read, so that being preempted is no timeout. */
		u64 waited = ktime_get_ns() - start;
		u8 status = bus_read(bus, chip);

		if (bus->error || is_ready(status)) {
			chip->ready_at = 0;
			return status;
		}
		if (waited > POLL_TIMEOUT_NS) {
			gpiolcd_bus_fail(bus, -ETIMEDOUT);
			return status;
		}
		gpiolcd_bus_wait_until(bus, start + waited + waited / 4);
	}
}

void gpiolcd_bus_switch(struct gpiolcd_bus *bus, u32 lines, bool on)
{
	u32 wanted = on ? lines : 0;

	bus_force(bus, (bus->asserted & lines) ^ wanted, wanted);
}

/* With no @line, the module's own reset may still be under way, as it may just have got power. */
void gpiolcd_bus_pulse_reset(struct gpiolcd_bus *bus, u32 line)
{
	if (line) {
		gpiolcd_bus_switch(bus, line, true);
		fsleep(RESET_PULSE_US);
		gpiolcd_bus_switch(bus, line, false);
	}
	fsleep(RESET_RECOVERY_US);
}

/* Ends a transfer, leaving the lines at rest: driven, at "write", nothing selected. */
void gpiolcd_bus_finish(struct gpiolcd_bus *bus)
{
	gpiolcd_bus_wait_until(bus, bus->change_at);
	bus_drive(bus, bus->role[GPIOLCD_SELECT], 0);

	if (bus->data_is_input) {
		/* A timeout must not leave the panel turned towards the bus. */
		int error = bus->error;

		bus->error = 0;
		bus_set_address(bus, 0, 0);
		bus_force(bus, bus_data_lines(bus), 0);
		bus->data_is_input = false;
		bus->error = error ?: bus->error;
	}
}

/*
 * Fails the bus if the data lines' expander is silent. Four data lines leave
 * room for the strobe on the same expander, which reports that at no cost.
 */
void gpiolcd_bus_confirm(struct gpiolcd_bus *bus)
{
	bool with_strobe = bus->data_width == 4 && (bus->sleeping & bus->role[GPIOLCD_STROBE]);

	if ((bus->sleeping & BIT(0)) && !with_strobe)
		bus_force(bus, BIT(0), bus->asserted);
}

/* Clears the error and drives every line anew, as an expander may have lost power. */
void gpiolcd_bus_restart(struct gpiolcd_bus *bus)
{
	u64 now;

	bus->error = 0;
	now = bus_force(bus, bus->role[GPIOLCD_STROBE], 0);
	gpiolcd_bus_wait_until(bus, now + bus->timing->hold);

	bus_force(bus, bus->role[GPIOLCD_ADDRESS] | bus->role[GPIOLCD_SELECT], 0);
	bus_force(bus, bus->role[GPIOLCD_SWITCH], bus->asserted);
	now = bus_force(bus, bus_data_lines(bus), 0);
	bus->strobe_at = now + bus->timing->cycle;
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* The T6963C's times, in nanoseconds. Documentation/timing.rst names the sources in full. */
#ifndef T6963_TIMING_H
#define T6963_TIMING_H

/* Toshiba. The hold time is how long the chip may keep the bus after a read. */
#define T6963_PULSE_NS		80
#define T6963_SETUP_NS		100
#define T6963_HOLD_NS		50
#define T6963_ACCESS_NS		150
/* Toshiba: a byte takes 16 clocks, or 8.14 us with the 1.966 MHz that 64 rows need. */
#define T6963_BUSY_NS		10000
#define T6963_BUSY_ROWS		64
/* Toshiba: the least rows that can be strapped, and so the slowest clock. */
#define T6963_FEWEST_ROWS	16

/* The waits after a command, in busy times. Module makers' tables: 32 clocks. */
#define T6963_COMMAND_WAIT	2
/*
 * Toshiba: a command below 0x80 that meets the end of a display line starts a wait state, of
 * no stated length. Drivers that never read the status get by with 60 to 150 us.
 */
#define T6963_REGISTER_WAIT	10

static inline unsigned int t6963_command_wait(unsigned int command)
{
	return command < 0x80 ? T6963_REGISTER_WAIT : T6963_COMMAND_WAIT;
}

#endif

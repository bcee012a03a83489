/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_I2C_SCAN_H
#define LCDCTL_I2C_SCAN_H

#include <glib.h>
#include <stdbool.h>

/**
 * struct i2c_scan - masks of the addresses that an expander can have
 * @answering: a chip is there, and no driver has it
 * @taken: a driver has the address, so it was left alone
 */
struct i2c_scan {
	guint64 answering, taken;
};

/* The "i2c-N" of a bus's folder in the device tree; NULL if it is off. */
char *i2c_adapter(const char *node);

/* Only reads. Returns false, with errno, if the adapter's device file cannot be opened. */
bool i2c_scan(const char *adapter, const char *compatible, struct i2c_scan *found);

/* "0x27, 0x3f" */
char *i2c_list(guint64 addresses);

#endif

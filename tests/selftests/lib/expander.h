/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated expander in front of a panel, and the I2C bus that it is on. */
#ifndef LCDTEST_EXPANDER_H
#define LCDTEST_EXPANDER_H

#include "lcdtest.h"

/* bytes, longest_ns, levels, driven, grounded, fault_in */
long long expander_get(const char *panel, const char *name);
void expander_set(const char *panel, const char *name, unsigned int value);
/* "lose-ack", "lose-byte", "reset" or "brown-out", at the @byte'th byte from now; 0 is now. */
void expander_fault(const char *panel, const char *fault, unsigned int byte);

/* Opens a free address on the panel's bus until the test ends. Needs i2c-dev. */
int expander_open(const char *panel, unsigned int address);
void expander_send(int fd, const uint8_t *bytes, size_t count);

#define EXPANDER_SEND(fd, ...) \
	expander_send(fd, (const uint8_t[]) { __VA_ARGS__ }, sizeof((uint8_t[]) { __VA_ARGS__ }))

#endif

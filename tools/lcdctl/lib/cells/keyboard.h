/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_KEYBOARD_H
#define LCDCTL_KEYBOARD_H

#include "port.h"

/* If we are in the foreground of a terminal, each key from now on goes to @port at once. */
void keyboard_take(const struct port *port);

/* Gives the terminal its settings back. Exit does that too. */
void keyboard_release(void);

#endif

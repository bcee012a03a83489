// SPDX-License-Identifier: GPL-2.0-only
/* Lends the user's keys to a program on a panel. */

#include <signal.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "keyboard.h"
#include "live.h"

static const struct port *target;
static struct termios settings;
static bool taken, reading;

static void on_keys(const char *bytes, size_t count)
{
	port_send(target, bytes, count);
	reading = count;
}

void keyboard_take(const struct port *port)
{
	struct termios raw;

	if (taken || tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, &settings))
		return;
	if (!target)
		atexit(keyboard_release);
	target = port;
	taken = true;

	/* Ctrl-C and its like stay signals, which are passed on as such. */
	raw = settings;
	raw.c_lflag &= ~(ICANON | ECHO | IEXTEN);
	raw.c_iflag &= ~(ICRNL | IXON);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);

	/* After "bg", a read is to fail, and not to stop us. */
	signal(SIGTTIN, SIG_IGN);
	if (!reading)
		live_read(STDIN_FILENO, on_keys);
	reading = true;
}

void keyboard_release(void)
{
	if (taken && tcgetpgrp(STDIN_FILENO) == getpgrp())
		tcsetattr(STDIN_FILENO, TCSANOW, &settings);
	taken = false;
}

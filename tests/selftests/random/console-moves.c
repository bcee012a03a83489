// SPDX-License-Identifier: GPL-2.0-only
/* Virtual terminals that move between the panels. */
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console.h"
#include "moves.h"

#define ROTATE "/sys/class/graphics/fbcon/rotate"

static unsigned int some_number(void)
{
	return 1 + random_below(TERMINALS);
}

static int terminal(unsigned int number)
{
	static int files[TERMINALS + 1];

	if (!files[number])
		files[number] = CHECK_SYS(open(format("/dev/tty%u", number), O_RDWR | O_NOCTTY));
	return files[number];
}

static bool console_move(void)
{
	const char *node = panel_try_node(round_panel, "fb");

	return console_try_move(some_number(), node && random_below(3) ? node :
				format("/dev/fb%u", random_below(3)));
}

static bool console_switch(void)
{
	return !ioctl(terminal(1), VT_ACTIVATE, some_number());
}

static bool console_print(void)
{
	static const char * const pieces[] = {
		"\n", "some words ", "\033[2J", "\033[K", "\033[L", "\033[M", "\033[3@", "\033[2P",
		"\033[99;99H", "\033[H", "\033[7m", "\033[4;31m", "\033[m", "\033[?25l",
		"\033[?25h\033[?6c", "\033M",
	};

	return dprintf(terminal(some_number()), "%s%s%s%s", ANY_OF(pieces), ANY_OF(pieces),
		       ANY_OF(pieces), ANY_OF(pieces)) > 0;
}

static bool console_font(void)
{
	return !round_rotates && console_try_font(terminal(some_number()), 4 + random_below(29),
						  4 + random_below(29));
}

static bool console_rotate(void)
{
	return round_rotates && !file_try_write(ROTATE, format("%u", random_below(4)));
}

static bool console_resize(void)
{
	struct winsize size = { 1 + random_below(6), 1 + random_below(12) };

	return !ioctl(terminal(some_number()), TIOCSWINSZ, &size);
}

static bool console_mode(void)
{
	return !ioctl(terminal(some_number()), KDSETMODE, random_below(4) ? KD_TEXT : KD_GRAPHICS);
}

static bool console_blank(void)
{
	char request = random_below(3) ? TIOCL_UNBLANKSCREEN : TIOCL_BLANKSCREEN;

	return ioctl(terminal(1), TIOCLINUX, &request) >= 0;
}

void silence_consoles(bool silent)
{
	for (unsigned int number = 1; number <= TERMINALS; number++) {
		/* A cursor can blink on in graphics mode, if its terminal was moved in that. */
		dprintf(terminal(number), "\033[?25%c", silent ? 'l' : 'h');
		CHECK_SYS(ioctl(terminal(number), KDSETMODE, silent ? KD_GRAPHICS : KD_TEXT));
	}
}

const struct move console_moves[] = {
	MOVE(console_move, 5), MOVE(console_switch, 3), MOVE(console_print, 8),
	MOVE(console_font, 3), MOVE(console_rotate, 2),
	MOVE(console_resize, 2), MOVE(console_mode, 2), MOVE(console_blank, 1),
	{ }
};

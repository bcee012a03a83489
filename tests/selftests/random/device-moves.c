// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd, sysfs, and binding. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "moves.h"

static int files[2] = { -1, -1 };

int open_node(const char *panel, const char *kind, int flags)
{
	return open(panel_try_node(panel, kind) ?: "", flags);
}

static const char *some_panel(void)
{
	return random_below(3) ? round_panel : TEXT_PANEL;
}

static bool lcd_reopen(void)
{
	int *file = &ANY_OF(files);

	close(*file);
	*file = open_node(panel_try_node(round_panel, "lcd") ? some_panel() : TEXT_PANEL, "lcd",
			  O_WRONLY | random_below(2) * O_NONBLOCK);
	return *file >= 0;
}

static bool lcd_print(void)
{
	static const char * const pieces[] = {
		"\f", "\n", "\b", "words", "äЖ€→", "\xe2\x82", "\033[", "\033[H",
		"\033[L*", "\033[L-", "\033[L+", "\033[Ld", "\033[LD", "\033[LB",
		"\033[LI", "\033[LR", "\033[Lx9y1;", "\033[Lx999y999;", "\033[LG11f0a;\1",
		"\033[7m", "\033[Ln", "\033[LF",
	};
	static char text[16384];
	size_t wanted = 1 + random_below(12000 >> random_below(12));
	char *end = text;

	while (end < text + wanted)
		end = stpcpy(end, ANY_OF(pieces));
	return write(ANY_OF(files), text, end - text) > 0;
}

static bool lcd_noise(void)
{
	uint8_t noise[200];

	random_fill(noise, sizeof(noise));
	return write(ANY_OF(files), noise, random_below(sizeof(noise))) > 0;
}

static bool sysfs_write(void)
{
	static const char * const settings[][2] = {
		{ "invert", "0" }, { "invert", "1" }, { "dither", "0" }, { "dither", "1" },
		{ "repair", "1" }, { "busy_time_ns", "200000" }, { "text_mode", "or" },
		{ "text_mode", "xor" }, { "text_mode", "attribute" },
	};
	const char * const *setting = ANY_OF(settings);

	return !file_try_write(panel_path(some_panel(), setting[0]), setting[1]);
}

static bool sysfs_read(void)
{
	static const char * const names[] = { "text", "busy_time_ns", "statistics/updates" };
	char text[4096];

	return file_try_read(panel_path(some_panel(), ANY_OF(names)), text, sizeof(text)) > 0;
}

static bool sysfs_framebuffer(void)
{
	static const char * const settings[][2] = {
		{ "blank", "0" }, { "blank", "4" }, { "bits_per_pixel", "1" },
		{ "bits_per_pixel", "32" }, { "rotate", "1" }, { "virtual_size", "999,999" },
	};
	const char * const *setting = ANY_OF(settings);
	const char *node = panel_try_node(round_panel, "fb");

	return node && !file_try_write(format("/sys/class/graphics%s/%s", strrchr(node, '/'),
					      setting[0]), setting[1]);
}

static bool device_rebind(void)
{
	const char *panel = some_panel();
	bool unbound = !panel_try_unbind(panel);

	sleep_ms(random_below(20));
	return !panel_try_bind(panel, panel == round_panel ? round_module : TEXT_MODULE) && unbound;
}

const struct move device_moves[] = {
	MOVE(lcd_reopen, 6), MOVE(lcd_print, 5), MOVE(lcd_noise, 2), MOVE(sysfs_write, 3),
	MOVE(sysfs_read, 2), MOVE(sysfs_framebuffer, 2), MOVE(device_rebind, 1),
	{ }
};

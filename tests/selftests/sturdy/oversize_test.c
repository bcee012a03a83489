// SPDX-License-Identifier: GPL-2.0-only
/* A console that does not fit its panel, which the kernel draws all the same. */
#include <fcntl.h>
#include <linux/vt.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include "console.h"
#include "panel.h"

#define TTY	2
#define ROTATE	"/sys/class/graphics/fbcon/rotate"

static void move_back(const void *unused)
{
	file_write(ROTATE, "0");
	CHECK(console_try_move(TTY, "/dev/fb0"));
}

static void switch_to(int console, int tty)
{
	CHECK_SYS(ioctl(console, VT_ACTIVATE, tty));
	CHECK_SYS(ioctl(console, VT_WAITACTIVE, tty));
}

static int console_on_the_monitor(void)
{
	int console = CHECK_SYS(open(format("/dev/tty%d", TTY), O_RDWR | O_NOCTTY));

	test_defer_close(console);
	switch_to(console, TTY);
	test_defer(move_back, NULL);
	return console;
}

/* Text, a cursor and erasing in every row and in the far corner. */
static void scribble(int console)
{
	dprintf(console, "\033[?25h\033[?6c\033[7m\033[H\033[2J");
	for (int row = 0; row < 9; row++)
		dprintf(console, "the quick brown fox\033[K\n");
	dprintf(console, "\033[99;99H#\033[2;2H\033[L\033[3@\033[J\033[m\033[?25l");
}

static void the_kernels_largest_font(const void *module)
{
	int console;

	drive_with(module);
	console = console_on_the_monitor();
	CHECK(console_try_move(TTY, panel_node(PANEL, "fb")));
	scribble(console);
	/* Until a switch, the kernel gives a console that does not fit no colours. */
	switch_to(console, 1);
	switch_to(console, TTY);
	CHECK_WITHIN(sim_lit_pixels(PANEL), 500);
}

static void draw_and_check(struct fb *fb, int console, unsigned int rotation)
{
	CHECK(console_try_move(TTY, panel_node(PANEL, "fb")));
	file_write(ROTATE, format("%u", rotation));
	switch_to(console, 1);
	switch_to(console, TTY);
	scribble(console);
	move_back(NULL);
	/* Below 32 bpp, a stray row lands within the buffer, where it can be seen. */
	for (size_t i = fb->size; i < fb->map_size; i++)
		CHECK_MSG(!fb->map[i], "byte %zu is set, beyond a frame of %zu", i, fb->size);
}

static void any_font_depth_and_rotation(const void *module)
{
	static const unsigned int fonts[][2] = { { 13, 31 }, { 32, 9 }, { 32, 32 } };
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	struct fb *fb;
	int console;

	drive_with(module);
	fb = fb_open(PANEL);
	console = console_on_the_monitor();
	for (size_t font = 0; font < ARRAY_SIZE(fonts); font++) {
		CHECK(console_try_font(console, fonts[font][0], fonts[font][1]));
		for (size_t i = 0; i < 4 * ARRAY_SIZE(depths); i++) {
			test_context("font %zu, %u bpp, rotation %zu", font, depths[i / 4], i % 4);
			fb_set_depth(fb, depths[i / 4]);
			draw_and_check(fb, console, i % 4);
		}
	}
	fb_show(fb, picture_random(fb));
}

TEST_MAIN(TEST_ON(the_kernels_largest_font, "t6963fb"),
	  TEST_ON(the_kernels_largest_font, "t6963drm"),
	  TEST_ON(any_font_depth_and_rotation, "t6963fb"),
	  TEST_ON(any_font_depth_and_rotation, "t6963drm"))

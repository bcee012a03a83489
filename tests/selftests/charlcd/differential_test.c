// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's hd44780 driver and ours, side by side on twin "hit,hd44780" panels. */
#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lcdtest.h"
#include "stream.h"

#define OUR_DRIVER	"hd44780-auxdisplay"
#define THEIR_DRIVER	"hd44780"
#define FLASH_MS	4000

static char ours[16], theirs[16];
static int our_fd, their_fd;

static void unbind_pair(void)
{
	panel_unbind(theirs);
	panel_unbind(ours);
}

static void load_drivers(void)
{
	/* The kernel's driver corrupts a list when it probes a second panel. */
	file_write("/sys/bus/platform/drivers_autoprobe", "0");
	module_load(THEIR_DRIVER);
	module_load(OUR_DRIVER);
	file_write("/sys/bus/platform/drivers_autoprobe", "1");
}

static void bind_pair(const char *size)
{
	if (*ours)
		unbind_pair();
	else
		load_drivers();
	snprintf(theirs, sizeof(theirs), "theirs%s", size);
	snprintf(ours, sizeof(ours), "ours%s", size);
	panel_bind(theirs, THEIR_DRIVER);
	panel_bind(ours, OUR_DRIVER);
	sim_reset_counters(ours);
	sim_reset_counters(theirs);
}

static void open_pair(void)
{
	their_fd = test_defer_close(CHECK_SYS(open("/dev/lcd", O_WRONLY)));
	our_fd = test_defer_close(panel_open_lcd(ours));
}

static void write_both(const char *bytes, size_t count)
{
	CHECK_EQ(write(their_fd, bytes, count), count);
	CHECK_EQ(write(our_fd, bytes, count), count);
}

static void print_both(const char *text)
{
	write_both(text, strlen(text));
}

/* The dots of every cell, its cursor flags, and the switches. */
static void check_same(void)
{
	static const char * const switches[] = { "display", "backlight", "two_lines", "tall_font" };
	static struct sim_text got, want;
	unsigned int i, x, y;

	for (i = 0; i < ARRAY_SIZE(switches); i++)
		CHECK_MSG(sim_get(ours, switches[i]) == sim_get(theirs, switches[i]), "%s differs",
			  switches[i]);

	sim_read_text(ours, &got);
	sim_read_text(theirs, &want);
	for (y = 0; y < want.rows; y++) {
		for (x = 0; x < want.columns; x++) {
			struct sim_cell *a = &got.cell[y][x], *b = &want.cell[y][x];

			/* Codes 8 to 15 are second names of the glyphs. */
			b->code &= b->code < 16 ? 7 : 0xff;
			CHECK_MSG(!memcmp(a, b, sizeof(*a)),
				  "cell %u,%u has code %#x and flags %#x, not %#x and %#x, or other dots",
				  x, y, a->code, a->flags, b->code, b->flags);
		}
	}
}

static void check_same_glyphs(void)
{
	__u8 got[192], want[192];

	sim_read_ram(ours, got, sizeof(got));
	sim_read_ram(theirs, want, sizeof(want));
	CHECK_MEM(got + 128, want + 128, 64);
}

/* The last bytes of the input, for a failure's report. */
static const char *escaped(const char *bytes, size_t count)
{
	static char text[40 * 4 + 1];
	size_t i, length = 0;

	for (i = count > 40 ? count - 40 : 0; i < count; i++)
		length += sprintf(text + length, isgraph(bytes[i]) ? "%c" : "\\%03o", bytes[i]);

	return text;
}

static void random_streams(const void *size)
{
	unsigned int i, round, rounds = test_rounds(12, 100);
	size_t length, at, piece;
	struct stream stream = {};
	char bytes[256];

	bind_pair(size);
	stream.columns = sim_get(ours, "columns");
	stream.rows = sim_get(ours, "rows");
	sleep_ms(FLASH_MS + 500);
	open_pair();

	/* The kernel's driver leaves power-on noise in the glyphs. */
	for (i = 0; i < 8; i++)
		print_both(format("\e[LG%u0000000000000000;", i));

	for (round = 0; round < rounds; round++) {
		for (length = 0; length < sizeof(bytes) - STREAM_TOKEN_MAX;)
			length += stream_token(&stream, bytes + length);
		for (at = 0; at < length; at += piece) {
			piece = 1 + random_below(length - at < 24 ? length - at : 24);
			test_context("round %u, after %s", round, escaped(bytes, at + piece));
			write_both(bytes + at, piece);
			CHECK_EQ(sim_violations(theirs, "write-while-busy"), 0);
			check_same();
			check_same_glyphs();
		}
	}
	CHECK_NO_VIOLATIONS(ours);
}

static void banner_until_the_first_open(void)
{
	bind_pair("16x2");
	CHECK_MEM(sim_row(ours, 0), "Linux-", 6);
	CHECK_EQ(sim_get(ours, "backlight"), 1);
	check_same();
	open_pair();
	CHECK_STR(sim_row(ours, 0), "");
	check_same();
}

static void check_light_after(unsigned int ms, int on)
{
	sleep_ms(ms);
	CHECK_EQ(sim_get(ours, "backlight"), on);
	check_same();
}

static void flash(void)
{
	bind_pair("16x2");
	open_pair();
	check_light_after(FLASH_MS + 500, 0);
	print_both("\e[L*\e[L-");
	check_light_after(FLASH_MS - 500, 1);
	print_both("\e[L*");
	check_light_after(FLASH_MS - 500, 1);
	check_light_after(1000, 0);
	print_both("\e[L*\e[L+");
	check_light_after(FLASH_MS + 500, 1);
}

static void one_writer_and_no_reader(void)
{
	static const char * const nodes[] = { "/dev/lcd", "/dev/lcd1" };
	unsigned int i;

	bind_pair("16x2");
	CHECK_STR(panel_node(ours, "lcd"), nodes[1]);
	for (i = 0; i < ARRAY_SIZE(nodes); i++) {
		int fd;

		CHECK_ERRNO(open(nodes[i], O_RDWR), EPERM);
		fd = CHECK_SYS(open(nodes[i], O_WRONLY));
		CHECK_ERRNO(open(nodes[i], O_WRONLY), EBUSY);
		CHECK_ERRNO(lseek(fd, 0, SEEK_SET), ESPIPE);
		close(fd);
		close(CHECK_SYS(open(nodes[i], O_WRONLY)));
	}
}

/*
 * The shared minor is what makes the kernel's driver fail quietly with EBUSY. To let
 * it try would corrupt memory: its failed probe frees a timer that is running.
 */
static void dev_lcd_has_the_kernels_minor(void)
{
	struct stat ours_node, their_node;

	bind_pair("16x2");
	CHECK_SYS(stat("/dev/lcd", &their_node));
	unbind_pair();
	klog_mark();
	panel_bind(ours, OUR_DRIVER);
	CHECK_STR(panel_node(ours, "lcd"), "/dev/lcd");
	CHECK_SYS(stat("/dev/lcd", &ours_node));
	CHECK_EQ(ours_node.st_rdev, their_node.st_rdev);
	CHECK_EQ(klog_count("duplicate", NULL), 0);
}

/* Each shows the bug too, so that the manual's list stays true. */
static void listed_differences(void)
{
	static const struct {
		const char *input, *ours, *theirs;
	} cases[] = {
		{ "\fabcdefghijklmnop\bX", "abcdefghijklmnoX", "abcdefghijklmnXp" },
		{ "\fabcdefghijklmnop\e[LlX", "abcdefghijklmnoX", "abcdefghijklmnXp" },
		{ "\fabcdefghijklmn\e[LIwxyz", "wxyz", "wx" },
		{ "\f\e[Ly2;a", "a", "" },
	};
	static struct sim_text text;
	unsigned int i;

	bind_pair("16x2");
	open_pair();
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		print_both(cases[i].input);
		CHECK_STR(sim_row(ours, 0), cases[i].ours);
		CHECK_STR(sim_row(theirs, 0), cases[i].theirs);
	}

	print_both("\f\e[Ln\e[LC\e[Lx15y1;\e[Lr");
	sim_read_text(ours, &text);
	CHECK(!(text.cell[0][0].flags & SIM_CELL_CURSOR));
	sim_read_text(theirs, &text);
	CHECK(text.cell[0][0].flags & SIM_CELL_CURSOR);
}

TEST_MAIN(TEST(banner_until_the_first_open),
	  TEST(flash),
	  TEST(one_writer_and_no_reader),
	  TEST(dev_lcd_has_the_kernels_minor),
	  TEST(listed_differences),
	  TEST_ON(random_streams, "16x2"),
	  TEST_ON(random_streams, "20x4"),
	  TEST_ON(random_streams, "8x1"))

// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/performance.rst explains the rows. A missed target is shown, not failed. */
#include <fcntl.h>
#include <unistd.h>

#include "measure.h"
#include "workload.h"

#define ROW(...)	table_add((struct row) { __VA_ARGS__ })
#define ROUNDS		5

static const struct graphic {
	const char *panel, *title;
	bool has_targets;
	unsigned int u8g2_writes, digit_target, scroll_target, tty;
} graphics[] = {
	{ "ks", "KS0108", true, 1056, 8, 200, 2 },
	{ "ks_read", "KS0108, read-enable", false, 1056 },
	{ "t6", "T6963C", true, 2240, 40, 600, 3 },
	{ "t6_read", "T6963C, read-enable", false, 2240 },
	{ "t6_tall", "T6963C 240x128", false },
};

static struct fb *fbs[10];
static unsigned int fb_count;
static uint8_t frames[ARRAY_SIZE(fbs)][SIM_MAX_PIXELS / 8];

static void send_frames(const void *unused)
{
	for (unsigned int i = 0; i < fb_count; i++)
		CHECK_EQ(pwrite(fbs[i]->fd, frames[i], fbs[i]->size, 0), fbs[i]->size);
	for (unsigned int i = 0; i < fb_count; i++)
		fb_sync(fbs[i]);
}

static void change_every_byte(void)
{
	for (unsigned int i = 0; i < fb_count; i++) {
		for (size_t at = 0; at < fbs[i]->size; at++)
			frames[i][at] ^= 0xff;
		sim_reset_counters(fbs[i]->panel);
	}
	sleep_ms(50);
}

/* The means, from write() to the return of fsync() and to the first pin change. */
static double time_frames(double *latency_ms)
{
	double total = 0;

	random_fill(frames, sizeof(frames));
	send_frames(NULL);
	*latency_ms = 0;
	for (unsigned int round = 0; round < ROUNDS; round++) {
		uint64_t start;

		change_every_byte();
		start = now_ns();
		send_frames(NULL);
		total += now_ns() - start;
		*latency_ms += (sim_get(fbs[0]->panel, "first_change_ns") - start) / 1e6 / ROUNDS;
		CHECK_NO_VIOLATIONS(fbs[0]->panel);
	}
	return total / 1e6 / ROUNDS;
}

static void measure_graphic(const void *argument)
{
	const struct graphic *kind = argument;
	const char *title = kind->title, *u8g2 = kind->u8g2_writes ? "u8g2, counted" : NULL;
	double busy_ms, floor_ms, latency_ms, ms;
	unsigned int writes;

	fb_count = 1;
	fbs[0] = fb_open_afresh(kind->panel);
	ms = time_frames(&latency_ms);
	writes = workload_every_byte(fbs[0]);
	busy_ms = panel_get(kind->panel, "busy_time_ns") / 1e6;
	floor_ms = writes * busy_ms / sim_get(kind->panel, "chips");
	ROW(format("%s, every byte", title), "ms", ms, floor_ms, kind->u8g2_writes * busy_ms,
	    kind->has_targets * 1.15 * floor_ms, u8g2);
	ROW("  bus writes", "writes", writes, 0, kind->u8g2_writes, 0, u8g2);
	ROW("  write() to the first pin change", "ms", latency_ms);
	send_frames(NULL);
	change_every_byte();
	ROW("  longest wait of a real-time thread", "ms", measure_stall_ms(send_frames, NULL),
	    .target = 1);
	ROW("  one digit of a clock", "writes", workload_clock_digit(fbs[0]), 0, kind->u8g2_writes,
	    kind->digit_target, u8g2);
	ROW("  scroll by a program", "writes", workload_scroll(fbs[0], 100),
	    .target = kind->scroll_target);
	if (kind->tty)
		ROW("  scroll by the console", "writes",
		    workload_console_scroll(kind->panel, kind->tty, 100),
		    .target = kind->scroll_target);
	CHECK_NO_VIOLATIONS(kind->panel);
}

static void measure_ten_panels(const void *unused)
{
	double latency_ms;

	for (fb_count = 0; fb_count < ARRAY_SIZE(fbs); fb_count++)
		fbs[fb_count] = fb_open_afresh(fb_count ? strdup(format("t6_%u", fb_count)) : "t6");
	ROW("Ten T6963C on one core, every byte", "ms", time_frames(&latency_ms));
}

static char screen[128];

static void send_screen(const void *fd)
{
	CHECK_EQ(write(*(int *)fd, screen, strlen(screen)), strlen(screen));
}

static void make_screen(const char *start, char first)
{
	char *at = stpcpy(screen, start);

	for (unsigned int i = 0; i < 80; i++) {
		if (i && i % 20 == 0)
			*at++ = '\n';
		*at++ = first + i % 26;
	}
	*at = 0;
}

struct text_figures {
	double ms, cpu_ms, redraw;
};

static struct text_figures measure_text(const char *panel, int fd)
{
	struct text_figures figures;
	uint64_t start;

	make_screen("\f", 'a');
	send_screen(&fd);
	make_screen("\033[Lx0y0;", 'A');
	sleep_ms(50);
	sim_reset_counters(panel);
	start = now_ns();
	send_screen(&fd);
	figures.ms = (now_ns() - start) / 1e6;
	CHECK_STR(sim_row(panel, 3), "IJKLMNOPQRSTUVWXYZAB");

	make_screen("\033[Lx0y0;", 'a');
	figures.cpu_ms = measure_cpu_ms(send_screen, &fd);

	make_screen("\f", 'a');
	screen[30] = '#';
	sim_reset_counters(panel);
	send_screen(&fd);
	/* The simulator counts strobes, and a byte on four lines takes two. */
	figures.redraw = sim_get(panel, "writes") / 2;
	return figures;
}

static void measure_hd44780(const void *unused)
{
	static const char mainline[] = "mainline, run";
	struct text_figures base, ours;
	int fd;

	CHECK_EQ(shell("modprobe hd44780"), 0);
	fd = CHECK_SYS(open("/dev/lcd", O_WRONLY));
	base = measure_text("mainline", fd);
	close(fd);
	panel_unbind("mainline");
	module_load("hd44780-auxdisplay");
	panel_unbind("mainline");

	for (unsigned int reads = 0; reads < 2; reads++) {
		const char *panel = reads ? "hd_read" : "hd";

		ours = measure_text(panel, test_defer_close(panel_open_lcd(panel)));
		ROW(format("HD44780 20x4%s, every cell", reads ? ", read-enable" : ""), "ms",
		    ours.ms, 80 * 0.062, base.ms, !reads * 0.45 * base.ms, mainline);
		ROW("  CPU time", "ms", ours.cpu_ms, 0, base.cpu_ms, !reads * 0.15 * base.cpu_ms,
		    mainline);
		ROW("  clear and redraw, one cell changed", "writes", ours.redraw, 0, base.redraw,
		    !reads * 3, mainline);
		CHECK_NO_VIOLATIONS(panel);
	}
}

static void idle(const void *unused)
{
	sleep_ms(10000);
}

static void measure_idle_and_memory(const void *unused)
{
	static const char *const panels[] = { "ks", "t6", "hd" };
	long long changes = 0;

	/* Takes the console, with its cursor, away from the panels. */
	CHECK_EQ(shell("echo 0 >/sys/class/vtconsole/vtcon1/bind"), 0);
	ROW("Memory, KS0108", "KB", measure_memory_kb("ks", "ks0108fb"), .target = 64);
	ROW("Memory, T6963C", "KB", measure_memory_kb("t6", "t6963fb"), .target = 64);
	ROW("Memory, T6963C 240x128", "KB", measure_memory_kb("t6_tall", "t6963fb"), .target = 64);
	ROW("Memory, HD44780", "KB", measure_memory_kb("hd", "hd44780-auxdisplay"), .target = 64);

	/* The instrument must see a refresh, or its 0 would mean nothing. */
	fb_count = 1;
	fbs[0] = fb_open("ks");
	CHECK_GE(measure_wakeups(send_frames, NULL), 1);

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		sim_reset_counters(panels[i]);
	ROW("Idle for 10 s, wake-ups", "", measure_wakeups(idle, NULL));
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		changes += sim_get(panels[i], "pin_changes");
	ROW("Idle for 10 s, pin changes", "", changes);
}

int main(void)
{
	test_begin();
	module_load("ks0108fb");
	module_load("t6963fb");
	for (size_t i = 0; i < ARRAY_SIZE(graphics); i++)
		test_run(measure_graphic, &graphics[i], "%s", graphics[i].title);
	test_run(measure_ten_panels, NULL, "ten panels");
	test_run(measure_hd44780, NULL, "HD44780");
	test_run(measure_idle_and_memory, NULL, "idle and memory");
	table_print();
	test_end();
}

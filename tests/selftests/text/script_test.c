// SPDX-License-Identifier: GPL-2.0-only
/* What scripts do: redraw a line at a time, follow a log, and shut the machine down. */
#include <unistd.h>

#include "text.h"

#define LCD		"lcd20x4"
#define STATUS_ROWS	"RAM 63%|up 2 days|21.5\337C"

static void put(int fd, const char *text)
{
	CHECK_EQ(write(fd, text, strlen(text)), strlen(text));
}

/* As bash's printf does it. */
static void put_status(int fd, const char *clear, unsigned int load)
{
	put(fd, format("%sCPU %u%%\n", clear, load));
	put(fd, "RAM 63%\n");
	put(fd, "up 2 days\n");
	put(fd, "21.5°C");
}

static void a_redraw_by_lines_sends_only_the_change(const void *panel)
{
	static const char * const clears[] = { "\f", "\e[2J", "\e[H\e[J\e[3J", "\e[H\e[2J" };
	unsigned int i;
	int fd;

	text_begin(panel);
	panel_print(panel, "CPU 40%\nRAM 63%\nup 2 days\n21.5°C");
	for (i = 0; i < ARRAY_SIZE(clears); i++) {
		sim_reset_counters(panel);
		fd = panel_open_lcd(panel);
		put_status(fd, clears[i], 41 + i);
		close(fd);
		sleep_ms(60);
		CHECK_STR(text_rows(panel), format("CPU %u%%|%s", 41 + i, STATUS_ROWS));
		/* An address and a digit, each in two strobes. */
		CHECK_EQ(sim_get(panel, "writes"), 4);
	}
}

static void a_fast_loop_on_an_open_file_does_not_flicker(void)
{
	unsigned int round;
	int fd;

	text_begin(LCD);
	fd = test_defer_close(panel_open_lcd(LCD));
	put_status(fd, "\f", 41);
	sim_reset_counters(LCD);
	for (round = 0; round < 30; round++) {
		put(fd, "\fCPU 41%\n");
		sleep_ms(5);
		put(fd, "RAM 63%\nup 2 days\n21.5°C");
	}
	CHECK_EQ(sim_get(LCD, "writes"), 0);
}

static int begin_lag(const char *panel)
{
	int fd;

	text_begin(panel);
	fd = panel_open_lcd(panel);
	put_status(fd, "\f", 41);
	put(fd, "\fnew\n");
	CHECK_STR(sim_row(panel, 0), "new");

	return fd;
}

/* On a backpack the blanking takes long with or without a lag, so only its start counts. */
static void blanking_lags_by_50_ms_at_most(const void *panel)
{
	long long start, begun, done;

	test_defer_close(begin_lag(panel));
	start = now_ns();
	sim_reset_counters(panel);
	CHECK_WITHIN(!strcmp(text_rows(panel), "new|||"), 500);
	begun = sim_get(panel, "first_change_ns") - start;
	done = sim_get(panel, "last_write_ns") - start;
	test_note("blanking from %lld us to %lld us", begun / 1000, done / 1000);
	CHECK_LE(strcmp(panel, LCD) ? begun : done, 50000000LL * test_slowdown());
}

static void blanking_never_lags_past_close_or_fsync(void)
{
	close(begin_lag(LCD));
	CHECK_STR(text_rows(LCD), "new|||");
	CHECK_SYS(fsync(test_defer_close(begin_lag(LCD))));
	CHECK_STR(text_rows(LCD), "new|||");
}

static void an_unbind_ends_the_lag(void)
{
	int fd = test_defer_close(begin_lag(LCD));

	panel_unbind(LCD);
	sim_reset_counters(LCD);
	sleep_ms(60);
	CHECK_ERRNO(fsync(fd), ENODEV);
	CHECK_EQ(sim_get(LCD, "pin_changes"), 0);
	panel_bind(LCD, DRIVER);
}

static void a_raw_rom_clears_at_once(void)
{
	int fd;

	text_begin("raw");
	fd = test_defer_close(panel_open_lcd("raw"));
	put(fd, "one\ntwo");
	put(fd, "\fone\n");
	CHECK_STR(text_rows("raw"), "one|");
}

static void a_log_reads_well(void)
{
	text_begin("log");
	CHECK_EQ(shell("printf 'first\\nsixteen letters!\\nlast\\n' >/tmp/log && tail /tmp/log >%s",
		       panel_node("log", "lcd")), 0);
	CHECK_STR(text_rows("log"), "sixteen letters!|last");
	panel_print("log", "this is longer than a row\n");
	CHECK_STR(text_rows("log"), "this is longer t|han a row");
}

static void rebind(const void *panel)
{
	panel_unbind(panel);
	panel_bind(panel, DRIVER);
}

static void shut_down(const char *panel)
{
	text_begin(panel);
	test_defer(rebind, panel);
	panel_print(panel, "running\e[L*");
	sim_control(panel, "shutdown");
}

static void shutdown_keeps_the_text(void)
{
	shut_down("lcd16x2");
	CHECK_STR(text_rows("lcd16x2"), "running|");
	CHECK(sim_get("lcd16x2", "on") && sim_get("lcd16x2", "backlight"));
}

static void shutdown_blanks(void)
{
	shut_down("log");
	CHECK_EQ(sim_lit_pixels("log"), 0);
	CHECK_EQ(sim_get("log", "backlight"), 0);
}

static void shutdown_shows_a_message(void)
{
	shut_down("farewell");
	panel_print("farewell", "\flate");
	CHECK_STR(text_rows("farewell"), "Off at 21\337C, so pull| the plug||");
	CHECK(sim_get("farewell", "on") && sim_get("farewell", "backlight"));
	CHECK_NO_VIOLATIONS("farewell");
}

TEST_MAIN(TEST_ON(a_redraw_by_lines_sends_only_the_change, LCD),
	  TEST_ON(a_redraw_by_lines_sends_only_the_change, "farewell"),
	  TEST(a_fast_loop_on_an_open_file_does_not_flicker),
	  TEST_ON(blanking_lags_by_50_ms_at_most, LCD),
	  TEST_ON(blanking_lags_by_50_ms_at_most, "farewell"),
	  TEST(blanking_never_lags_past_close_or_fsync),
	  TEST(an_unbind_ends_the_lag),
	  TEST(a_raw_rom_clears_at_once),
	  TEST(a_log_reads_well),
	  TEST(shutdown_keeps_the_text),
	  TEST(shutdown_blanks),
	  TEST(shutdown_shows_a_message))

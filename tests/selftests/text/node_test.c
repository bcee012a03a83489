// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd as a file: names, several writers, long writes, signals and unbinding. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "text.h"

#define LCD "lcd16x2"

static void names_count_up_and_are_reused(void)
{
	char node[16], link[40];

	text_begin(LCD);
	CHECK(file_exists("/dev/lcd") && file_exists("/dev/lcd1") && file_exists("/dev/lcd21"));
	CHECK(!file_exists("/dev/lcd0"));

	snprintf(node, sizeof(node), "%s", panel_node("wide", "lcd"));
	snprintf(link, sizeof(link), "/sys/kernel/gpiolcd-%s", node + strlen("/dev/"));
	CHECK_STR(file_text(format("%s/of_node/name", link)), "wide");
	panel_unbind("wide");
	CHECK(!file_exists(node));
	CHECK_ERRNO(lstat(link, &(struct stat) { }), ENOENT);
	panel_bind("wide", DRIVER);
	CHECK_STR(panel_node("wide", "lcd"), node);
}

static void write_a_row(const void *argument)
{
	const char *letters = argument;
	int fd = panel_open_lcd(LCD);
	unsigned int round;
	char row[5] = "";

	for (round = 0; round < 500; round++) {
		const char *text;

		memset(row, letters[1 + round % 2], 4);
		text = format("\e[Lx0y%c;%s", letters[0], row);
		CHECK_EQ(write(fd, text, strlen(text)), strlen(text));
		CHECK_STR(sim_row(LCD, letters[0] - '0'), row);
	}
}

static void two_writers_keep_their_rows(void)
{
	pid_t first, second;

	text_begin(LCD);
	first = test_fork(write_a_row, "0ab");
	second = test_fork(write_a_row, "1cd");
	test_join(first);
	test_join(second);
	CHECK_STR(text_rows(LCD), "bbbb|dddd");
	CHECK_NO_VIOLATIONS(LCD);
}

static void a_long_or_gathered_write_is_one_update(void)
{
	static char filler[9000];
	struct iovec parts[] = { { "\f", 1 }, { filler, sizeof(filler) }, { "\fsame", 5 } };
	int fd;

	text_begin(LCD);
	panel_print(LCD, "same");
	memset(filler, 'x', sizeof(filler));
	fd = test_defer_close(panel_open_lcd(LCD));
	sim_reset_counters(LCD);
	CHECK_EQ(writev(fd, parts, ARRAY_SIZE(parts)), sizeof(filler) + 6);
	CHECK_EQ(sim_get(LCD, "pin_changes"), 0);
}

static void ignore(int signal)
{
}

static void ten_megabytes_yield_to_a_signal(void)
{
	const struct itimerval soon = { .it_value.tv_usec = 10000 };
	const struct sigaction action = { .sa_handler = ignore };
	const size_t size = 10 << 20;
	char *zeros = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	__u64 start;
	ssize_t done;
	int fd;

	text_begin(LCD);
	fd = test_defer_close(panel_open_lcd(LCD));
	CHECK_SYS(sigaction(SIGALRM, &action, NULL));
	CHECK_SYS(setitimer(ITIMER_REAL, &soon, NULL));
	start = now_ns();
	done = CHECK_SYS(write(fd, zeros, size));
	CHECK_LE(now_ns() - start, 50000000);
	CHECK(done > 0 && done < size);
	CHECK_EQ(text_cell(LCD, 15, 0)->code, 0);
	munmap(zeros, size);
}

#define FLOOD_SIZE	(8 << 20)
#define PROMPT_NS	(100000000ULL * test_slowdown())

static char flood[FLOOD_SIZE];

static void end_flood(const void *child)
{
	kill((long)child, SIGKILL);
	waitpid((long)child, NULL, 0);
}

/* Returns a process that is in the middle of one write which takes seconds. */
static pid_t begin_flood(const char *panel)
{
	pid_t child;
	int fd;

	text_begin(panel);
	memset(flood, '\f', sizeof(flood));
	fd = panel_open_lcd(panel);
	child = CHECK_SYS(fork());
	if (!child)
		_exit(write(fd, flood, sizeof(flood)) < 0 ? errno : 0);
	test_defer(end_flood, (void *)(long)child);
	close(fd);
	sleep_ms(20);
	CHECK_MSG(!waitpid(child, NULL, WNOHANG), "the long write is over already");

	return child;
}

static void a_long_write_holds_up_no_close_or_unbind(const void *panel)
{
	pid_t child = begin_flood(panel);
	__u64 start, closing, unbinding;
	int status;

	start = now_ns();
	close(panel_open_lcd(panel));
	closing = now_ns() - start;
	panel_unbind(panel);
	unbinding = now_ns() - start - closing;
	panel_bind(panel, DRIVER);

	test_note("close %llu us, unbind %llu us", closing / 1000, unbinding / 1000);
	CHECK_LE(closing, PROMPT_NS);
	CHECK_LE(unbinding, PROMPT_NS);
	CHECK_SYS(waitpid(child, &status, 0));
	CHECK_EQ(WEXITSTATUS(status), ENODEV);
}

static void a_nonblocking_writer_never_waits_for_another(void)
{
	pid_t child = begin_flood(LCD);
	struct pollfd lcd = { .events = POLLOUT };

	lcd.fd = test_defer_close(CHECK_SYS(open(panel_node(LCD, "lcd"), O_WRONLY | O_NONBLOCK)));
	CHECK_ERRNO(write(lcd.fd, "a", 1), EAGAIN);
	CHECK_EQ(poll(&lcd, 1, 0), 0);

	kill(child, SIGKILL);
	CHECK_EQ(poll(&lcd, 1, 1000), 1);
	CHECK_EQ(write(lcd.fd, flood, sizeof(flood)), 4096);
	CHECK_EQ(write(lcd.fd, "a", 1), 1);
	CHECK_STR(text_rows(LCD), "a|");
}

static void write_pages(const void *letter)
{
	int fd = panel_open_lcd(LCD);
	char page[4096];

	memset(page, '\r', sizeof(page));
	memcpy(page, format("\e[H%s", (const char *)letter), 4);
	memcpy(page + sizeof(page) - 2, format("\n%s", (const char *)letter), 2);
	for (unsigned int round = 0; round < 200; round++)
		CHECK_EQ(write(fd, page, sizeof(page)), sizeof(page));
}

/* Each write puts its letter in both rows, one with its first bytes and one with its last. */
static void four_kilobytes_are_applied_whole(void)
{
	pid_t first, second;

	text_begin(LCD);
	first = test_fork(write_pages, "a");
	second = test_fork(write_pages, "b");
	for (unsigned int round = 0; round < 100; round++) {
		const char *text = file_text(panel_path(LCD, "text"));

		CHECK_EQ(text[0], text[17]);
		sleep_us(300);
	}
	test_join(first);
	test_join(second);
}

static void a_bad_address_ends_the_write(void)
{
	long page = sysconf(_SC_PAGESIZE);
	char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
	int fd;

	text_begin(LCD);
	fd = test_defer_close(panel_open_lcd(LCD));
	memset(pages, 'a', page);
	CHECK_SYS(mprotect(pages + page, page, PROT_NONE));
	CHECK_ERRNO(write(fd, pages + page, 4), EFAULT);
	CHECK_EQ(write(fd, pages, 0), 0);
	CHECK_STR(text_rows(LCD), "|");
	CHECK_LE(CHECK_SYS(write(fd, pages, 2 * page)), page);
	CHECK_STR(text_rows(LCD), "aaaaaaaaaaaaaaaa|");
	munmap(pages, 2 * page);
}

static void an_open_file_survives_an_unbind(void)
{
	int fd;

	text_begin(LCD);
	fd = panel_open_lcd(LCD);
	CHECK_EQ(write(fd, "old\e[L*\xd0", 8), 8);
	panel_unbind(LCD);
	sim_reset_counters(LCD);
	CHECK_ERRNO(write(fd, "x", 1), ENODEV);
	CHECK_EQ(module_try_unload(DRIVER), -EWOULDBLOCK);
	sleep_ms(5000);
	CHECK_EQ(sim_get(LCD, "pin_changes"), 0);

	panel_bind(LCD, DRIVER);
	panel_print(LCD, "new");
	CHECK_ERRNO(write(fd, "x", 1), ENODEV);
	close(fd);
	CHECK_STR(text_rows(LCD), "new|");
}

TEST_MAIN(TEST(names_count_up_and_are_reused),
	  TEST(two_writers_keep_their_rows),
	  TEST(a_long_or_gathered_write_is_one_update),
	  TEST(ten_megabytes_yield_to_a_signal),
	  TEST_ON(a_long_write_holds_up_no_close_or_unbind, "lcd40x4"),
	  TEST_ON(a_long_write_holds_up_no_close_or_unbind, "backpack"),
	  TEST(a_nonblocking_writer_never_waits_for_another),
	  TEST(four_kilobytes_are_applied_whole),
	  TEST(a_bad_address_ends_the_write),
	  TEST(an_open_file_survives_an_unbind))

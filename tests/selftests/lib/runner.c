// SPDX-License-Identifier: GPL-2.0-only
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "kselftest.h"
#include "runner.h"

static struct {
	void (*function)(const void *argument);
	const void *argument;
} deferred[256];
static size_t deferred_count;
static jmp_buf test_exit;
static bool in_test, failed;
static char context[256];
static uint64_t random_state;

void test_note(const char *format, ...)
{
	char text[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	for (char *rest = text, *line; (line = strtok_r(rest, "\n", &rest));)
		ksft_print_msg("%s\n", line);
}

void test_context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(context, sizeof(context), format, args);
	va_end(args);
}

void test_fail(const char *file, int line, const char *format, ...)
{
	const char *slash = strrchr(file, '/');
	char text[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	test_note("%s:%d: %s", slash ? slash + 1 : file, line, text);
	if (*context)
		test_note("while at: %s", context);
	if (!in_test)
		exit(KSFT_FAIL);
	failed = true;
	longjmp(test_exit, 1);
}

void test_compare(const char *file, int line, const char *text, long long left,
		  const char *relation, long long right)
{
	bool holds = left == right ? *relation != '!' :
		     *relation == '!' || *relation == (left < right ? '<' : '>');

	if (!holds)
		test_fail(file, line, "%s is %lld (%#llx), expected %s %lld (%#llx)",
			  text, left, left, relation, right, right);
}

void test_compare_bytes(const char *file, int line, const char *text, const void *got,
			const void *want, size_t size)
{
	const uint8_t *a = got, *b = want;

	for (size_t i = 0; i < size; i++)
		if (a[i] != b[i])
			test_fail(file, line, "byte %zu of %s is 0x%02x, expected 0x%02x",
				  i, text, a[i], b[i]);
}

void test_compare_strings(const char *file, int line, const char *got, const char *want)
{
	if (strcmp(got, want))
		test_fail(file, line, "got \"%s\", expected \"%s\"", got, want);
}

void test_defer(void (*function)(const void *), const void *argument)
{
	CHECK(deferred_count < ARRAY_SIZE(deferred));
	deferred[deferred_count].function = function;
	deferred[deferred_count++].argument = argument;
}

static void close_deferred(const void *fd)
{
	close((intptr_t)fd);
}

int test_defer_close(int fd)
{
	test_defer(close_deferred, (void *)(intptr_t)fd);
	return fd;
}

static void seed_from_name(const char *name)
{
	const char *chosen = getenv("GPIOLCD_SEED");
	uint64_t seed = chosen ? strtoull(chosen, NULL, 0) : 0;

	while (*name)
		seed = seed * 131 + *name++;
	random_seed(seed);
}

void test_begin(void)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	ksft_print_header();
}

void test_run(void (*function)(const void *), const void *argument, const char *name, ...)
{
	char title[160];
	va_list args;

	va_start(args, name);
	vsnprintf(title, sizeof(title), name, args);
	va_end(args);
	seed_from_name(title);
	*context = 0;
	failed = false;
	in_test = true;
	/* A failure in a deferred call comes back here too, and the rest still run. */
	if (!setjmp(test_exit))
		function(argument);
	while (deferred_count) {
		deferred_count--;
		deferred[deferred_count].function(deferred[deferred_count].argument);
	}
	in_test = false;
	ksft_test_result(!failed, "%s\n", title);
}

static void __noreturn finish(void)
{
	if (ksft_get_fail_cnt() || !ksft_test_num())
		ksft_exit_fail();
	ksft_exit_pass();
	abort();
}

void test_end(void)
{
	ksft_set_plan(ksft_test_num());
	finish();
}

static void run_plain(const void *test)
{
	((const struct test *)test)->run();
}

void test_main(const struct test *tests, size_t count)
{
	test_begin();
	ksft_set_plan(count);
	for (const struct test *test = tests; test < tests + count; test++) {
		if (test->run)
			test_run(run_plain, test, "%s", test->name);
		else
			test_run(test->run_with, test->argument, "%s %s", test->name,
				 test->argument);
	}
	finish();
}

unsigned int test_slowdown(void)
{
	return strcmp(getenv("GPIOLCD_KERNEL") ?: "", "debug") ? 1 : 20;
}

unsigned int test_rounds(unsigned int quick, unsigned int thorough)
{
	const char *value = getenv("GPIOLCD_THOROUGH");

	return value && *value && strcmp(value, "0") ? thorough : quick;
}

static void end_child(const void *child)
{
	pid_t pid = (intptr_t)child;

	if (waitpid(pid, NULL, WNOHANG))
		return;
	kill(pid, SIGKILL);
	waitpid(pid, NULL, 0);
}

pid_t test_fork(void (*function)(const void *), const void *argument)
{
	uint32_t seed = random_u32();
	pid_t child = CHECK_SYS(fork());

	if (child) {
		test_defer(end_child, (void *)(intptr_t)child);
		return child;
	}
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	in_test = false;
	deferred_count = 0;
	random_seed(seed);
	function(argument);
	exit(KSFT_PASS);
}

void test_join(pid_t child)
{
	int status;

	CHECK_SYS(waitpid(child, &status, 0));
	CHECK_MSG(!status, "a child ended with wait status %#x", status);
}

uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

void sleep_us(unsigned int us)
{
	struct timespec left = { us / 1000000, us % 1000000 * 1000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

void sleep_ms(unsigned int ms)
{
	sleep_us(ms * 1000);
}

void random_seed(uint64_t seed)
{
	random_state = seed;
}

/* The high half of a linear congruential generator with Knuth's MMIX constants. */
uint32_t random_u32(void)
{
	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
	return random_state >> 32;
}

uint32_t random_below(uint32_t limit)
{
	return (uint64_t)random_u32() * limit >> 32;
}

void random_fill(void *buffer, size_t size)
{
	for (uint8_t *byte = buffer; size--; byte++)
		*byte = random_below(256);
}

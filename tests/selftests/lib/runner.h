/* SPDX-License-Identifier: GPL-2.0-only */
/* A table-driven test runner, checks, seeded random numbers and time. */
#ifndef LCDTEST_RUNNER_H
#define LCDTEST_RUNNER_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/types.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif
#ifndef __printf
#define __printf(string, first) __attribute__((__format__(printf, string, first)))
#endif
#ifndef __noreturn
#define __noreturn __attribute__((__noreturn__))
#endif

struct test {
	const char *name;
	void (*run)(void);
	void (*run_with)(const void *argument);
	const char *argument;
};

#define TEST(function)		{ #function, .run = (function) }
/* Runs function(string), typically a panel's name. */
#define TEST_ON(function, string) { #function, .run_with = (function), .argument = (string) }

/* Prints KTAP and exits. */
void __noreturn test_main(const struct test *tests, size_t count);

#define TEST_MAIN(...)							\
	int main(void)							\
	{								\
		static const struct test tests[] = { __VA_ARGS__ };	\
									\
		test_main(tests, ARRAY_SIZE(tests));			\
	}

/* For a main() that makes its tests from a table: begin, run each, end. */
void test_begin(void);
void __printf(3, 4) test_run(void (*function)(const void *), const void *argument,
			     const char *name, ...);
void __noreturn test_end(void);

/* Calls function(argument) when the current test ends, failed or not; last first. */
void test_defer(void (*function)(const void *), const void *argument);
/* Closes @fd when the current test ends. Returns it. */
int test_defer_close(int fd);
/* Text to print if the current test fails, such as the round it was in. */
void __printf(1, 2) test_context(const char *format, ...);
void __printf(1, 2) test_note(const char *format, ...);
/* @thorough if GPIOLCD_THOROUGH is set, else @quick. */
unsigned int test_rounds(unsigned int quick, unsigned int thorough);
/* What to multiply a time limit by: the debug kernel's checks make GPIO calls far slower. */
unsigned int test_slowdown(void);

/* Runs a function in a child process. A failed check in it fails test_join(). */
pid_t test_fork(void (*function)(const void *), const void *argument);
void test_join(pid_t child);

void __noreturn __printf(3, 4) test_fail(const char *file, int line, const char *format, ...);
void test_compare(const char *file, int line, const char *text, long long left,
		  const char *relation, long long right);
void test_compare_bytes(const char *file, int line, const char *text, const void *got,
			const void *want, size_t size);
void test_compare_strings(const char *file, int line, const char *got, const char *want);

/* A failed check ends the current test; the next one runs. */
#define FAIL(...)		test_fail(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK_MSG(truth, ...)	((truth) ? (void)0 : FAIL(__VA_ARGS__))
#define CHECK(truth)		CHECK_MSG(truth, "%s", #truth)
#define CHECK_EQ(a, b)		test_compare(__FILE__, __LINE__, #a, a, "==", b)
#define CHECK_NE(a, b)		test_compare(__FILE__, __LINE__, #a, a, "!=", b)
#define CHECK_LE(a, b)		test_compare(__FILE__, __LINE__, #a, a, "<=", b)
#define CHECK_GE(a, b)		test_compare(__FILE__, __LINE__, #a, a, ">=", b)
#define CHECK_STR(got, want)	test_compare_strings(__FILE__, __LINE__, got, want)
#define CHECK_MEM(got, want, size) test_compare_bytes(__FILE__, __LINE__, #got, got, want, size)

/* A system call must succeed; gives its result. */
#define CHECK_SYS(call) ({						\
	long result_ = (call);						\
									\
	CHECK_MSG(result_ != -1, "%s: %s", #call, strerror(errno));	\
	result_;							\
})
/* A system call must fail with @error. */
#define CHECK_ERRNO(call, error) \
	test_compare(__FILE__, __LINE__, "errno of " #call, (call) == -1 ? errno : 0, "==", error)

/* Polls @truth every 2 ms; false if it did not hold within @timeout_ms. */
#define WAIT_FOR(truth, timeout_ms) ({					\
	uint64_t deadline_ = now_ns() + (timeout_ms) * 1000000ULL;	\
	bool late_, held_;						\
									\
	while (late_ = now_ns() > deadline_, held_ = (truth), !held_ && !late_) \
		sleep_ms(2);						\
	held_;								\
})
#define CHECK_WITHIN(truth, timeout_ms) \
	CHECK_MSG(WAIT_FOR(truth, (timeout_ms) * test_slowdown()), "timed out on %s", #truth)

uint64_t now_ns(void);	/* CLOCK_MONOTONIC, which the simulator's timestamps use too */
void sleep_us(unsigned int us);
void sleep_ms(unsigned int ms);

/* Each test starts from a seed made of its name and of GPIOLCD_SEED, if set. */
void random_seed(uint64_t seed);
uint32_t random_u32(void);
uint32_t random_below(uint32_t limit);
void random_fill(void *buffer, size_t size);

#endif

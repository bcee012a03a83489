// SPDX-License-Identifier: GPL-2.0-only
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mount.h>

#include "measure.h"

#define TRACING "/sys/kernel/tracing"

static struct row rows[64];
static size_t row_count;
static atomic_bool stop;
static atomic_ulong idle_loops;
static uint64_t worst_stall_ns;

void table_add(struct row row)
{
	CHECK(row_count < ARRAY_SIZE(rows));
	rows[row_count] = row;
	rows[row_count++].work = strdup(row.work);
}

static const char *figure(double value, const char *unit)
{
	return format(strcmp(unit, "ms") ? "%.0f" : "%.2f", value);
}

static const char *ratio(double ours, double other)
{
	return other ? format("%.2f", ours / other) : "";
}

void table_print(void)
{
	static const char layout[] = "| %-46s %-6s %7s %7s %6s %8s %6s %7s %-6s %s\n";

	printf(layout, "Work", "", "Ours", "Floor", "Ratio", "Baseline", "Ratio", "Target", "", "");
	for (const struct row *row = rows; row < rows + row_count; row++)
		printf(layout, row->work, row->unit, figure(row->ours, row->unit),
		       row->floor ? figure(row->floor, row->unit) : "",
		       ratio(row->ours, row->floor),
		       row->baseline ? figure(row->baseline, row->unit) : "",
		       ratio(row->ours, row->baseline),
		       row->target ? figure(row->target, row->unit) : "",
		       !row->target ? "" : row->ours <= row->target ? "met" : "MISSED",
		       row->baseline_name ?: "");
}

static pthread_t start_thread(void *(*function)(void *), int policy, int priority)
{
	pthread_t thread;

	stop = false;
	CHECK(!pthread_create(&thread, NULL, function, NULL));
	CHECK(!pthread_setschedparam(thread, policy, &(struct sched_param) { priority }));
	return thread;
}

static void stop_thread(pthread_t thread)
{
	stop = true;
	pthread_join(thread, NULL);
}

static void *count_idle_loops(void *unused)
{
	for (unsigned long loops = 0; !stop; loops++)
		atomic_store_explicit(&idle_loops, loops, memory_order_relaxed);
	return NULL;
}

static void sleep_a_while(const void *unused)
{
	sleep_ms(20);
}

static double loops_during(void (*action)(const void *), const void *argument, double *ms)
{
	unsigned long loops = idle_loops;
	uint64_t start = now_ns();

	action(argument);
	*ms = (now_ns() - start) / 1e6;
	return idle_loops - loops;
}

/* Counts what an idle thread misses, which takes in interrupts and context switches too. */
double measure_cpu_ms(void (*action)(const void *), const void *argument)
{
	pthread_t thread = start_thread(count_idle_loops, SCHED_IDLE, 0);
	double ms, loops, loops_per_ms;

	sleep_a_while(NULL);
	loops_per_ms = loops_during(sleep_a_while, NULL, &ms);
	loops_per_ms /= ms;
	loops = loops_during(action, argument, &ms);
	stop_thread(thread);
	return ms - loops / loops_per_ms;
}

static void *watch_for_stalls(void *unused)
{
	while (!stop) {
		uint64_t due = now_ns() + 100000, late;

		sleep_us(100);
		late = now_ns() - due;
		if (late > worst_stall_ns)
			worst_stall_ns = late;
	}
	return NULL;
}

double measure_stall_ms(void (*action)(const void *), const void *argument)
{
	pthread_t thread = start_thread(watch_for_stalls, SCHED_FIFO, 1);

	sleep_ms(5);
	worst_stall_ns = 0;
	action(argument);
	stop_thread(thread);
	return worst_stall_ns / 1e6;
}

static FILE *record(const char *events, void (*action)(const void *), const void *argument)
{
	FILE *file;

	if (!file_exists(TRACING "/trace"))
		CHECK_SYS(mount("tracefs", TRACING, "tracefs", 0, NULL));
	CHECK_EQ(shell("cd " TRACING " && echo 8192 >buffer_size_kb && echo 0 >tracing_on"), 0);
	file_write(TRACING "/options/hash-ptr", "0");
	CHECK_EQ(shell("cd " TRACING " && echo >trace && echo %s >set_event", events), 0);
	file_write(TRACING "/tracing_on", "1");
	action(argument);
	file_write(TRACING "/tracing_on", "0");
	CHECK_EQ(shell("echo >" TRACING "/set_event"), 0);
	file = fopen(TRACING "/trace", "r");
	CHECK(file);
	return file;
}

unsigned int measure_wakeups(void (*action)(const void *), const void *argument)
{
	FILE *file = record("workqueue_execute_start timer_expire_entry hrtimer_expire_entry",
			    action, argument);
	unsigned int count = 0;
	char line[512];

	while (fgets(line, sizeof(line), file))
		count += strstr(line, "[ks0108fb]") || strstr(line, "[t6963fb]") ||
			 strstr(line, "[hd44780_auxdisplay]");
	fclose(file);
	return count;
}

static const char *driver_to_bind;

static void bind_and_settle(const void *panel)
{
	panel_bind(panel, driver_to_bind);
	sleep_ms(200);
}

/* From the slab allocator, so without the framebuffer's own pages. */
double measure_memory_kb(const char *panel, const char *driver)
{
	static struct { unsigned long long address, size; } blocks[4096];
	unsigned long long total = 0;
	size_t count = 0;
	char line[512];
	FILE *file;

	panel_unbind(panel);
	driver_to_bind = driver;
	file = record("kmalloc kfree kmem_cache_alloc kmem_cache_free", bind_and_settle, panel);
	while (fgets(line, sizeof(line), file)) {
		const char *pointer = strstr(line, " ptr="), *size = strstr(line, "bytes_alloc=");
		unsigned long long address = pointer ? strtoull(pointer + 5, NULL, 16) : 0;

		for (size_t i = 0; i < count; i++)
			if (blocks[i].address == address)
				blocks[i] = blocks[--count];
		if (size) {
			CHECK(count < ARRAY_SIZE(blocks));
			blocks[count].address = address;
			blocks[count++].size = strtoull(strchr(size, '=') + 1, NULL, 10);
		}
	}
	fclose(file);
	CHECK_GE(count, 2);
	while (count)
		total += blocks[--count].size;
	return total / 1024.0;
}

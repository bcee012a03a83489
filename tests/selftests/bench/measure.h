/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmark's instruments, and its table. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "lcdtest.h"

struct row {
	const char *work, *unit;
	double ours;
	double floor, baseline, target;	/* 0 for none */
	const char *baseline_name;
};

void table_add(struct row row);
void table_print(void);

/* Milliseconds of CPU time that the whole system spends while action(argument) runs. */
double measure_cpu_ms(void (*action)(const void *), const void *argument);
/* The longest that a real-time thread is kept waiting meanwhile, in milliseconds. */
double measure_stall_ms(void (*action)(const void *), const void *argument);
/* The work items and timers of the drivers that run meanwhile. */
unsigned int measure_wakeups(void (*action)(const void *), const void *argument);
/* Kilobytes that binding @panel allocates and keeps. */
double measure_memory_kb(const char *panel, const char *driver);

#endif

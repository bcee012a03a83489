// SPDX-License-Identifier: GPL-2.0-only
/* Unbind, bind, rmmod and insmod against clients on other cores. An oops fails the run. */
#include <stdatomic.h>
#include <sys/mman.h>

#include "clients.h"
#include "content.h"

#define ROUNDS_IN_ALL	1000
#define MAX_CLIENTS	6
#define PATIENCE_MS	60000

typedef bool (*client_fn)(const char *panel);

static const struct race {
	const char *module, *panel;
	client_fn clients[MAX_CLIENTS + 1];
} races[] = {
	{ "ks0108fb", "ks", { client_write, client_mmap, client_mode, client_console,
			      client_sysfs } },
	{ "t6963fb", "t", { client_write, client_mmap, client_mode, client_console, client_text,
			    client_sysfs } },
	{ "hd44780-auxdisplay", "hd", { client_text, client_text, client_sysfs } },
	{ "ks0108drm", "ks", { client_drm, client_write, client_sysfs } },
	{ "t6963drm", "t", { client_drm, client_text, client_sysfs } },
};

static const struct race *race;
static struct {
	atomic_bool stop;
	atomic_uint successes[MAX_CLIENTS];
} *shared;

static void run_client(const void *argument)
{
	size_t index = (size_t)argument;

	while (!shared->stop) {
		shared->successes[index] += race->clients[index](race->panel);
		sleep_ms(random_below(30));
	}
}

static void unload(const void *module)
{
	panel_unbind(race->panel);
	CHECK_WITHIN(!module_try_unload(module), PATIENCE_MS);
}

static void play_round(unsigned int round)
{
	bool reload = round % 3 == 2;

	sleep_ms(random_below(150));
	/* While clients hold the module, this must fail and do no harm. */
	if (reload)
		module_try_unload(race->module);
	panel_unbind(race->panel);
	CHECK_NO_VIOLATIONS(race->panel);
	sim_reset_counters(race->panel);
	if (reload)
		unload(race->module);
	sleep_ms(random_below(50));
	CHECK_EQ(sim_get(race->panel, "pin_changes"), 0);
	if (reload)
		module_load(race->module);
	else
		panel_bind(race->panel, race->module);
	CHECK(panel_is_bound(race->panel));
}

static void survives(const void *argument)
{
	unsigned int rounds = test_rounds(3, ROUNDS_IN_ALL / ARRAY_SIZE(races));
	pid_t children[MAX_CLIENTS];
	size_t count;

	race = argument;
	memset(shared, 0, sizeof(*shared));
	sim_reset_counters(race->panel);
	module_load(race->module);
	test_defer(unload, race->module);
	for (count = 0; race->clients[count]; count++)
		children[count] = test_fork(run_client, (void *)count);

	for (unsigned int round = 0; round < rounds; round++) {
		test_context("round %u", round);
		play_round(round);
	}

	/* After all that, each client must still get its work done. */
	for (size_t i = 0; i < count; i++)
		shared->successes[i] = 0;
	for (size_t i = 0; i < count; i++) {
		test_context("client %zu", i);
		CHECK_WITHIN(shared->successes[i], PATIENCE_MS);
	}
	shared->stop = true;
	for (size_t i = 0; i < count; i++)
		test_join(children[i]);

	test_context("the end");
	unload(race->module);
	module_load(panel_driver(race->panel));
	test_defer(unload, panel_driver(race->panel));
	content_draw(race->panel, false);
	CHECK_WITHIN(!content_flaw(race->panel), PATIENCE_MS);
	CHECK_NO_VIOLATIONS(race->panel);
}

int main(void)
{
	test_begin();
	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		      -1, 0);
	CHECK(shared != MAP_FAILED);
	for (size_t i = 0; i < ARRAY_SIZE(races); i++)
		test_run(survives, &races[i], "%s survives unbinding in use", races[i].module);
	test_end();
}

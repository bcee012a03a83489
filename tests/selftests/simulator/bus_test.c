// SPDX-License-Identifier: GPL-2.0-only
/* The rules that all three buses share, the GPIO chip's options, and the faults. */
#include "wire.h"

/* With time stretched so, user space can place an edge to a few simulated nanoseconds. */
#define STRETCH	1000000
#define MISS_NS	3

/*
 * A script's steps: [ and ] begin and end a strobe, A and D move RS and the data, R turns
 * to reading and S samples. The waits are - (ample), t (the time under test), and p and q,
 * a legal pulse and what is then left of t.
 */
static const struct timing {
	const char *rule, *script;
	unsigned int limit_ns[3];
} timings[] = {
	{ "address-setup", "A-At[-]", { 140, 100, 60 } },
	{ "address-hold", "[-]tA", { 10, 10, 10 } },
	{ "data-setup", "[-Dt]", { 200, 80, 195 } },
	{ "data-hold", "[-]tD", { 10, 40, 10 } },
	{ "pulse-width", "[t]", { 450, 80, 450 } },
	{ "pulse-gap", "[-]t[-]", { 450 } },
	{ "cycle-time", "[p]q[-]", { 1000, 0, 1200 } },
	{ "read-access", "R-[tS-]", { 320, 150, 360 } },
};

static const char *const controllers[] = { "ks", "t", "hd" };

static void play(const char *script, unsigned int ns)
{
	static uint8_t byte;

	wire_address(true, false);
	wire_put(byte);
	sleep_ms(1300);
	sim_set(panel, "stretch", STRETCH);
	for (const char *step = script; *step; step++) {
		switch (*step) {
		case '[':
		case ']':
			wire_strobe(*step == '[');
			break;
		case 'A':
			wire_toggle(RS);
			break;
		case 'D':
			wire_put(byte ^= 1);
			break;
		case 'R':
			wire_release_bus();
			wire_address(false, true);
			break;
		case 'S':
			wire_sample();
			break;
		default:
			sleep_ms(*step == 't' ? ns : *step == 'p' ? 470 :
				 *step == 'q' ? ns - 470 : 750);
		}
	}
	sim_set(panel, "stretch", 1);
}

static void limits_are_the_datasheets(const void *name)
{
	size_t column = 0;

	while (strcmp(controllers[column], name))
		column++;
	wire_open(name);
	for (const struct timing *t = timings; t < timings + ARRAY_SIZE(timings); t++) {
		if (!t->limit_ns[column])
			continue;
		test_context("%s", t->rule);
		play(t->script, t->limit_ns[column]);
		CHECK_NO_VIOLATIONS(panel);
		play(t->script, t->limit_ns[column] - MISS_NS);
		CHECK_GE(sim_violations(panel, t->rule), 1);
		CHECK_EQ(sim_get(panel, "violations"), sim_violations(panel, t->rule));
		sim_reset_counters(panel);
	}
}

static void address_must_stand_in_a_strobe(const void *name)
{
	wire_open(name);
	wire_address(false, false);
	wire_strobe(true);
	wire_toggle(RS);
	wire_strobe(false);
	CHECK_FLAGGED("address-hold");
}

static void two_drivers_are_flagged(const void *name)
{
	wire_open(name);
	wire_address(false, true);
	wire_strobe(true);
	wire_strobe(false);
	CHECK_FLAGGED("bus-contention");
}

static void a_busy_chip_drops_a_write(const void *name)
{
	static uint8_t before[8192], after[8192];
	size_t size;

	wire_open(name);
	if (*panel == 't') {
		sim_set(panel, "address", 0);
		COMMANDS(0xb0);
	}
	sim_set(panel, "busy_time_ns", 50000000);
	wire_write(true, 0x55);
	size = sim_read_ram(panel, before, sizeof(before));
	wire_write(true, 0xaa);
	CHECK_FLAGGED("write-while-busy");
	sim_read_ram(panel, after, size);
	CHECK_MEM(after, before, size);
	wire_read(true);
	CHECK_FLAGGED("read-while-busy");
	sleep_ms(50);
	wire_write(true, 0xaa);
	sim_read_ram(panel, after, size);
	CHECK(memcmp(after, before, size));
}

static void counters_count(void)
{
	uint64_t start, middle;

	wire_open("ks");
	start = now_ns();
	wire_write(true, 0x03);
	middle = now_ns();
	wire_write(true, 0x01);
	CHECK_EQ(sim_get(panel, "pin_changes"), 1 + 2 + 2 + 1 + 2);
	wire_read(false);
	CHECK_EQ(sim_get(panel, "writes"), 2);
	CHECK_EQ(sim_get(panel, "reads"), 1);
	CHECK_GE(sim_get(panel, "first_change_ns"), start);
	CHECK_LE(sim_get(panel, "first_change_ns"), middle);
	CHECK_GE(sim_get(panel, "last_write_ns"), middle);
	CHECK_EQ(sim_get(panel, "backlight"), 0);
	wire_set(LIGHT, LIGHT);
	CHECK_EQ(sim_get(panel, "backlight"), 1);
}

static void posted_edges_close_up_unless_read_back(void)
{
	wire_open("ks");
	sim_set(panel, "busy_time_ns", 0);
	sim_set(panel, "posted_ns", 1000000);
	wire_address(true, false);
	for (int i = 0; i < 50; i++) {
		wire_sample();
		wire_strobe(true);
		wire_sample();
		wire_strobe(false);
	}
	CHECK_NO_VIOLATIONS(panel);
	wire_fill(0, 50);
	CHECK_GE(sim_violations(panel, "pulse-width"), 1);
	sim_reset_counters(panel);
}

static void lines_can_move_together(void)
{
	wire_open("ks_together");
	wire_set(RS | E, RS | E);
	wire_set(E, 0);
	CHECK_FLAGGED("address-setup");
}

static void shorts_pull_low(void)
{
	wire_open("ks_shorted");
	wire_put(0x0d);
	CHECK_EQ(wire_sample(), 0x08);
	wire_put(0x03);
	CHECK_EQ(wire_sample(), 0x03);
	CHECK_EQ(sim_get(panel, "pins") & 0xff, 0x03);
}

static void pins_follow_the_wiring(void)
{
	wire_open("ks_swapped");
	wire_put(0x81);
	CHECK_EQ(sim_get(panel, "pins") & 0xff, 0x82);
}

static void faults_take_effect(void)
{
	uint8_t before[1024], after[1024];

	wire_open("ks");
	COMMANDS(0x45);
	sim_set(panel, "lose", 2);
	COMMANDS(0x46, 0x47);
	CHECK_EQ(sim_get(panel, "column"), 6);
	sim_control(panel, "stray 0 0xc9 1");
	CHECK_EQ(sim_get_chip(panel, "start_line", 0), 0);
	CHECK_EQ(sim_get_chip(panel, "start_line", 1), 9);

	sim_read_ram(panel, before, sizeof(before));
	sim_control(panel, "flip 3 0x10 1");
	sim_read_ram(panel, after, sizeof(after));
	before[512 + 3] ^= 0x10;
	CHECK_MEM(after, before, sizeof(after));
	sim_set(panel, "display", 1);
	sim_control(panel, "brown-out");
	sim_read_ram(panel, after, sizeof(after));
	CHECK(memcmp(after, before, sizeof(after)));

	sleep_ms(5);
	CHECK_EQ(wire_read(false), 0x20);
	sim_set(panel, "stuck", 1);
	CHECK_EQ(wire_read(false), 0xa0);
	sim_set(panel, "absent", SIM_ABSENT_HIGH);
	CHECK_EQ(wire_read(false), 0xff);
	sim_set(panel, "absent", SIM_ABSENT_LOW);
	CHECK_EQ(wire_read(false), 0x00);
	COMMANDS(0x3f);
	CHECK_EQ(sim_get(panel, "display"), 0);
}

static void bad_controls_are_refused(void)
{
	const char *control = sim_path("ks", "control");

	CHECK_EQ(file_try_write(control, "nonsense 1"), -EINVAL);
	CHECK_EQ(file_try_write(control, "page 8"), -ERANGE);
	CHECK_EQ(file_try_write(control, "page 1 2"), -ERANGE);
	CHECK_EQ(file_try_write(control, "flip 512 1"), -ERANGE);
}

#define ON_EACH(test) TEST_ON(test, "ks"), TEST_ON(test, "t"), TEST_ON(test, "hd")

TEST_MAIN(ON_EACH(limits_are_the_datasheets),
	  ON_EACH(address_must_stand_in_a_strobe),
	  ON_EACH(two_drivers_are_flagged),
	  ON_EACH(a_busy_chip_drops_a_write),
	  TEST(counters_count),
	  TEST(posted_edges_close_up_unless_read_back),
	  TEST(lines_can_move_together),
	  TEST(shorts_pull_low),
	  TEST(pins_follow_the_wiring),
	  TEST(faults_take_effect),
	  TEST(bad_controls_are_refused))

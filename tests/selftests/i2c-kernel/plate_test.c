// SPDX-License-Identifier: GPL-2.0-only
/* The shipped overlay for Adafruit's RGB plate: its text, colours and buttons. */
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>
#include <unistd.h>

#include "expander.h"

#define MODEL		"plate"
#define NODE		"hd44780-rgb-plate"
#define PATIENCE_MS	5000

static void shows_text(void)
{
	module_load("pinctrl-mcp23s08_i2c");
	module_load("hd44780-auxdisplay");
	CHECK_WITHIN(file_exists(panel_path(NODE, "repair")), PATIENCE_MS);
	panel_print(NODE, "\fHello\nworld");
	CHECK_STR(sim_row(MODEL, 0), "Hello");
	CHECK_STR(sim_row(MODEL, 1), "world");
	CHECK_NO_VIOLATIONS(MODEL);
}

/* Red, green and blue from bit 0; each is lit by a low output. */
static unsigned int lit_colours(void)
{
	return (expander_get(MODEL, "driven") & ~expander_get(MODEL, "levels")) >> 6 & 7;
}

static void has_three_colours(void)
{
	static const char *const colours[] = { "red", "green", "blue" };

	module_load("leds-gpio");
	CHECK_WITHIN(lit_colours() == 7, PATIENCE_MS);
	for (unsigned int i = 0; i < ARRAY_SIZE(colours); i++) {
		file_write(format("/sys/class/leds/%s:backlight/brightness", colours[i]), "0");
		CHECK_WITHIN(lit_colours() == (6U << i & 7), PATIENCE_MS);
	}
}

static void check_key(int fd, unsigned int code, int pressed)
{
	struct input_event event;

	do {
		CHECK_EQ(poll(&(struct pollfd) { fd, POLLIN }, 1, PATIENCE_MS), 1);
		CHECK_EQ(read(fd, &event, sizeof(event)), sizeof(event));
	} while (event.type != EV_KEY);
	CHECK_EQ(event.code, code);
	CHECK_EQ(event.value, pressed);
}

static void has_five_buttons(void)
{
	static const unsigned int keys[] = { KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };
	glob_t found;
	int fd;

	/* The pull-ups do not depend on the keys' driver. */
	CHECK_EQ(expander_get(MODEL, "levels") & 0x1f, 0x1f);
	module_load("evdev");
	module_load("gpio_keys_polled");
	CHECK(!glob(panel_path("rgb-plate-keys", "input/input*/event*"), 0, NULL, &found));
	fd = open(format("/dev/input%s", strrchr(found.gl_pathv[0], '/')), O_RDONLY);
	globfree(&found);
	test_defer_close(CHECK_SYS(fd));

	for (unsigned int pin = 0; pin < ARRAY_SIZE(keys); pin++) {
		expander_set(MODEL, "grounded", 1 << pin);
		check_key(fd, keys[pin], 1);
		panel_print(NODE, format("\fButton %u", pin));
		CHECK_STR(sim_row(MODEL, 0), format("Button %u", pin));
		expander_set(MODEL, "grounded", 0);
		check_key(fd, keys[pin], 0);
	}
	CHECK_NO_VIOLATIONS(MODEL);
}

TEST_MAIN(TEST(shows_text), TEST(has_three_colours), TEST(has_five_buttons))

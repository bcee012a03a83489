// SPDX-License-Identifier: GPL-2.0-only
/* Starts the chips, lays the screen out in their RAM and sends the planned writes. */

#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "hd44780.h"

#define HD44780_STATUS_BUSY	0x80

/* Clear and Home take 1.52 ms where other commands take 37 us. */
#define HD44780_SLOW_FACTOR	42
/* Behind an expander a write takes so long that Clear is worth only a few. */
#define HD44780_EXPANDER_CLEAR_COST 4

#define HD44780_POWER_ON_MS	40
#define HD44780_WAKE_NS		(4100 * NSEC_PER_USEC)
/* The address counter moves this long after the busy flag falls. */
#define HD44780_ADDRESS_LAG_NS	(8 * NSEC_PER_USEC)

static struct hd44780 *hd44780_of(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct hd44780, panel);
}

static u64 hd44780_slow_ns(const struct hd44780 *hd)
{
	return (u64)hd->panel.bus.busy_ns * HD44780_SLOW_FACTOR;
}

static u8 hd44780_function(const struct hd44780 *hd)
{
	const struct text_mode *mode = &hd->text->screen.mode;

	return HD44780_FUNCTION | (hd->panel.bus.data_width == 8 ? HD44780_FUNCTION_8BIT : 0) |
	       (mode->two_lines ? HD44780_FUNCTION_TWO_LINES : 0) |
	       (mode->large_font ? HD44780_FUNCTION_5X10 : 0);
}

static bool hd44780_is_idle(u8 status)
{
	return !(status & HD44780_STATUS_BUSY);
}

static bool hd44780_any_status(u8 status)
{
	return true;
}

static void hd44780_write(struct hd44780 *hd, struct hd44780_chip *chip, u16 write)
{
	struct gpiolcd_bus *bus = &hd->panel.bus;

	if (bus->readable)
		gpiolcd_bus_poll(bus, &chip->link, hd->rw, hd44780_is_idle);
	gpiolcd_bus_write(bus, &chip->link, write & HD44780_DATA ? hd->rs : 0, write);
	if (write == HD44780_CLEAR || write == HD44780_HOME)
		chip->link.ready_at += hd44780_slow_ns(hd);
}

/*
 * One strobe to chips whose bus width is unknown. It may complete any command,
 * and the busy flag cannot be read, so the longest wait follows.
 */
static void hd44780_strobe_blind(struct hd44780 *hd, u8 value, u64 least_ns)
{
	struct hd44780_chip *chip;

	for (chip = hd->chips; chip < hd->chips + hd->chip_count; chip++) {
		gpiolcd_bus_write_once(&hd->panel.bus, &chip->link, 0, value);
		chip->link.ready_at += max(hd44780_slow_ns(hd), least_ns);
	}
}

/*
 * Three strobes that say "8 bits" get there from either width, even from half
 * way through a byte. On four lines that passes through one-line mode, which
 * shows. The warm sequence avoids it: its nibbles 8 3 8 2 are two addresses to
 * a healthy chip, while one that is out of step sees "8 bits" in 3 8, and one in
 * 8-bit mode sees "4 bits" in the 2.
 */
static void hd44780_set_width(struct hd44780 *hd, bool cold)
{
	static const u8 warm_nibbles[] = { 0x8, 0x3, 0x8, 0x2 };
	bool narrow = hd->panel.bus.data_width == 4;
	unsigned int i;

	if (narrow && !cold) {
		for (i = 0; i < ARRAY_SIZE(warm_nibbles); i++)
			hd44780_strobe_blind(hd, warm_nibbles[i] << 4, 0);
		return;
	}

	for (i = 0; i < 3; i++)
		hd44780_strobe_blind(hd, hd44780_function(hd) | HD44780_FUNCTION_8BIT,
				     cold ? HD44780_WAKE_NS : 0);
	if (narrow)
		hd44780_strobe_blind(hd, HD44780_FUNCTION, 0);
}

static void hd44780_start(struct gpiolcd_panel *panel, bool cold)
{
	struct hd44780 *hd = hd44780_of(panel);
	struct hd44780_chip *chip;

	/* Noise, or an expander's lines falling at power-up, may have begun a command. */
	if (cold)
		msleep(HD44780_POWER_ON_MS);
	gpiolcd_bus_wait_until(&panel->bus, ktime_get_ns() + hd44780_slow_ns(hd));

	hd44780_set_width(hd, cold);

	for (chip = hd->chips; chip < hd->chips + hd->chip_count; chip++) {
		gpiolcd_bus_wait_until(&panel->bus, chip->link.ready_at);
		hd44780_state_forget(&chip->shadow);
		if (cold) {
			hd44780_write(hd, chip, hd44780_function(hd));
			hd44780_write(hd, chip, HD44780_CONTROL);
		}
	}
}

/* Returns the RAM address of a column, which may lie beyond the glass. */
static int hd44780_address(const struct hd44780 *hd, unsigned int x, unsigned int y)
{
	unsigned int half = hd->text->screen.config.columns / 2;

	if (hd->split_row && x >= half) {
		x -= half;
		y = 1;
	}
	x = min(x, hd->row_stride - 1);
	if (y >= 2 && hd->chip_count == 1)
		x = min(x + hd->row_stride, HD44780_LINE_CELLS - 1u);

	return HD44780_DDRAM + (y % 2 ? HD44780_SECOND_LINE : 0) + x;
}

/* Returns HD44780_NONE for a cell on the other chip, or one that one-line mode lacks. */
static int hd44780_locate(const struct hd44780 *hd, const struct hd44780_chip *chip,
			  unsigned int x, unsigned int y)
{
	int address = hd44780_address(hd, x, y);

	if (chip != &hd->chips[hd->chip_count == 2 && y >= 2])
		return HD44780_NONE;

	return hd->want.ram[address] == HD44780_NONE ? HD44780_NONE : address;
}

/* Fills in hd->want with one chip's share of the screen. */
static void hd44780_lay_out(struct hd44780 *hd, const struct hd44780_chip *chip)
{
	const struct text_screen *screen = &hd->text->screen;
	const struct text_mode *mode = &screen->mode;
	struct hd44780_state *want = &hd->want;
	unsigned int x, y, i, line_cells;
	int address;

	hd44780_state_forget(want);
	want->function = hd44780_function(hd);
	line_cells = hd44780_line_cells(want);
	want->shift = screen->shift % line_cells;

	for (i = 0; i < TEXT_USER_SLOTS * TEXT_GLYPH_ROWS; i++)
		want->ram[HD44780_CGRAM + i] =
			screen->slots[i / TEXT_GLYPH_ROWS].rows[i % TEXT_GLYPH_ROWS];
	for (y = 0; y < HD44780_CELLS / line_cells; y++)
		for (x = 0; x < line_cells; x++)
			want->ram[HD44780_DDRAM + y * HD44780_SECOND_LINE + x] = ' ';

	for (y = 0; y < screen->config.rows; y++) {
		for (x = 0; x < screen->config.columns; x++) {
			address = hd44780_locate(hd, chip, x, y);
			if (address != HD44780_NONE)
				want->ram[address] = text_screen_cell(screen, x, y)->code;
		}
	}

	/* A cursor that is not shown need not be moved. */
	if (mode->cursor || mode->blink)
		want->address = hd44780_locate(hd, chip, text_screen_cursor_x(screen), screen->y);

	want->control = HD44780_CONTROL;
	if (mode->display && !hd->panel.dark)
		want->control |= HD44780_CONTROL_DISPLAY;
	if (want->address != HD44780_NONE)
		want->control |= (mode->cursor ? HD44780_CONTROL_CURSOR : 0) |
				 (mode->blink ? HD44780_CONTROL_BLINK : 0);
}

/*
 * The status holds the address counter. It is 0 after a reset and with no
 * panel, and scrambled if nibbles were lost.
 */
static void hd44780_expect(struct hd44780 *hd, struct hd44780_chip *chip, int address)
{
	struct gpiolcd_bus *bus = &hd->panel.bus;

	if (gpiolcd_bus_poll(bus, &chip->link, hd->rw, hd44780_any_status) !=
	    address - HD44780_DDRAM)
		gpiolcd_bus_fail(bus, -ESTALE);
}

/* Checks that the chip followed, and unless the cursor shows at 0, leaves the counter off 0. */
static void hd44780_check_after(struct hd44780 *hd, struct hd44780_chip *chip)
{
	struct hd44780_state *shadow = &chip->shadow;
	struct gpiolcd_bus *bus = &hd->panel.bus;
	int address = shadow->address;

	if (address <= HD44780_DDRAM || shadow->ram[address] == HD44780_NONE) {
		address = HD44780_DDRAM + 1;
		hd44780_write(hd, chip, address);
	}

	gpiolcd_bus_poll(bus, &chip->link, hd->rw, hd44780_is_idle);
	gpiolcd_bus_wait_until(bus, ktime_get_ns() + HD44780_ADDRESS_LAG_NS);
	hd44780_expect(hd, chip, address);

	if (!(shadow->control & (HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK)))
		shadow->address = address;
	else if (shadow->address != address)
		hd44780_write(hd, chip, shadow->address);
}

/* Checks that the chips are as they were left. Where that cannot be told, it assumes not. */
static void hd44780_check_before(struct hd44780 *hd)
{
	struct hd44780_chip *chip;

	for (chip = hd->chips; chip < hd->chips + hd->chip_count; chip++) {
		if (chip->shadow.address == HD44780_DDRAM)
			hd44780_start(&hd->panel, false);
		else if (chip->shadow.address != HD44780_NONE)
			hd44780_expect(hd, chip, chip->shadow.address);
	}
}

/* Returns the length of the longest plan. */
static unsigned int hd44780_plan_chips(struct hd44780 *hd, bool commit)
{
	bool expander = hd->panel.bus.sleeping & hd->chips[0].link.write_strobe;
	struct hd44780_chip *chip;
	unsigned int longest = 0;

	for (chip = hd->chips; chip < hd->chips + hd->chip_count; chip++) {
		hd44780_lay_out(hd, chip);
		hd44780_plan(&chip->plan, &chip->shadow, &hd->want,
			     expander ? HD44780_EXPANDER_CLEAR_COST : HD44780_SLOW_FACTOR + 1);
		if (commit) {
			chip->shadow = hd->want;
			chip->shadow.address = chip->plan.address;
		}
		longest = max(longest, chip->plan.count);
	}

	return longest;
}

static void hd44780_sync(struct gpiolcd_panel *panel)
{
	struct hd44780 *hd = hd44780_of(panel);
	struct hd44780_chip *chip;
	unsigned int i, count;

	panel->lit = text_device_lit(hd->text);

	if (panel->bus.readable) {
		if (!hd44780_plan_chips(hd, false))
			return;
		hd44780_check_before(hd);
	}

	/* Taking turns, one chip is written while the other is busy. */
	count = hd44780_plan_chips(hd, true);
	for (i = 0; i < count; i++)
		for (chip = hd->chips; chip < hd->chips + hd->chip_count; chip++)
			if (i < chip->plan.count)
				hd44780_write(hd, chip, chip->plan.writes[i]);

	for (chip = hd->chips; chip < hd->chips + hd->chip_count; chip++) {
		if (!chip->plan.count)
			continue;
		if (panel->bus.readable)
			hd44780_check_after(hd, chip);
		else if (chip->plan.writes[chip->plan.count - 1] == HD44780_CLEAR)
			gpiolcd_bus_wait_until(&panel->bus, chip->link.ready_at);
	}
}

/* Each time is the longer of Winstar's and of Hitachi's at 3 V. */
const struct gpiolcd_panel_ops hd44780_panel_ops = {
	.timing = {
		.cycle = 1200,
		.pulse = 450,
		.setup = 60,
		.hold = 20,
		.access = 360,
		.busy = 62000,
	},
	.start = hd44780_start,
	.sync = hd44780_sync,
};

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starts the chip, sends the planned writes and checks that they arrived.
 *
 * The status has no bit that tells of a reset. A panel that can be read
 * therefore rests in auto write mode, which the status shows and a reset ends.
 */

#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "../text/text.h"
#include "controller.h"
#include "text-layer.h"
#include "timing.h"

/* No controller gives this status; an empty bus with pull-ups does. */
#define STATUS_OF_NOBODY	0xff
/* Far longer than any command takes. */
#define SETTLE_NS		NSEC_PER_MSEC

static struct t6963 *to_t6963(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct t6963, graphic.panel);
}

static bool t6963_takes_command(u8 status)
{
	return status != STATUS_OF_NOBODY && (status & T6963_STATUS_READY) == T6963_STATUS_READY;
}

static bool t6963_takes_auto_data(u8 status)
{
	return status != STATUS_OF_NOBODY && (status & T6963_STATUS_AUTO_WRITE);
}

static bool t6963_is_ready(u8 status)
{
	return t6963_takes_command(status) || t6963_takes_auto_data(status) ||
	       (status != STATUS_OF_NOBODY && (status & T6963_STATUS_AUTO_READ));
}

static u8 t6963_poll(struct t6963 *lcd, bool (*is_ready)(u8 status))
{
	return gpiolcd_bus_poll(&lcd->graphic.panel.bus, &lcd->wires, lcd->cd, is_ready);
}

static void t6963_settle(struct t6963 *lcd)
{
	gpiolcd_bus_delay(&lcd->graphic.panel.bus, &lcd->wires, SETTLE_NS);
	gpiolcd_bus_wait_ready(&lcd->graphic.panel.bus, &lcd->wires);
}

static void t6963_check_resting(struct t6963 *lcd)
{
	if (t6963_takes_auto_data(t6963_poll(lcd, t6963_is_ready)))
		return;

	/* In auto mode the other bits mean nothing, so it may just have been busy. */
	t6963_settle(lcd);
	if (!t6963_takes_auto_data(t6963_poll(lcd, t6963_is_ready)))
		gpiolcd_bus_fail(&lcd->graphic.panel.bus, -ESTALE);
}

static void t6963_wait_ready(struct t6963 *lcd)
{
	if (lcd->trust == T6963_MODE_UNKNOWN)
		t6963_poll(lcd, t6963_is_ready);
	else if (lcd->trust == T6963_MODE_UNCHECKED)
		t6963_check_resting(lcd);
	else
		t6963_poll(lcd, lcd->writer.in_auto ? t6963_takes_auto_data : t6963_takes_command);

	lcd->trust = T6963_MODE_KNOWN;
}

static void t6963_write(struct t6963_writer *writer, bool is_command, u8 value)
{
	struct t6963 *lcd = container_of(writer, struct t6963, writer);
	struct gpiolcd_bus *bus = &lcd->graphic.panel.bus;

	if (bus->readable)
		t6963_wait_ready(lcd);
	gpiolcd_bus_write(bus, &lcd->wires, is_command ? lcd->cd : 0, value);
	if (is_command)
		gpiolcd_bus_delay(bus, &lcd->wires,
				  (u64)bus->busy_ns * (t6963_command_wait(value) - 1));
}

static void t6963_start(struct gpiolcd_panel *panel, bool cold)
{
	struct t6963 *lcd = to_t6963(panel);

	memset(&lcd->shadow, 0xff, sizeof(lcd->shadow));
	t6963_plan_forget(&lcd->plan);
	if (lcd->text)
		t6963_text_forget(lcd->text);

	gpiolcd_bus_switch(&panel->bus, lcd->fs, lcd->plan.font_width == 6);
	if (cold)
		gpiolcd_bus_pulse_reset(&panel->bus, lcd->reset);
	t6963_settle(lcd);

	lcd->trust = T6963_MODE_UNKNOWN;
	lcd->writer.emit = t6963_write;
	lcd->writer.polled = panel->bus.readable;
	t6963_writer_restart(&lcd->writer);
	if (cold)
		t6963_write_mode(&lcd->writer, &lcd->shadow.display, T6963_DISPLAY);
}

/* Returns the display mode's bits that show what was sent. */
static u8 t6963_send_layers(struct t6963 *lcd)
{
	struct t6963_writer *writer = &lcd->writer;
	u8 mode = lcd->text ? t6963_text_mode(lcd->text) : T6963_MODE_OR;
	u8 layers = lcd->text ? t6963_text_send(lcd->text, writer) : 0;

	t6963_write_register(writer, &lcd->shadow.graphic_area, T6963_SET_GRAPHIC_AREA,
			     lcd->plan.pitch);

	/* Attributes take the graphic layer's place. In this order they never show as pixels. */
	if (mode == T6963_MODE_ATTRIBUTE) {
		t6963_write_mode(writer, &lcd->shadow.mode, T6963_MODE | mode);
		t6963_write_register(writer, &lcd->shadow.graphic_home, T6963_SET_GRAPHIC_HOME,
				     t6963_text_attribute_home(lcd->text));
		return layers ? layers | T6963_DISPLAY_GRAPHIC : 0;
	}

	t6963_plan_show(&lcd->plan, &lcd->graphic.canvas, writer, &lcd->shadow.graphic_home);
	t6963_write_mode(writer, &lcd->shadow.mode, T6963_MODE | mode);

	return layers | T6963_DISPLAY_GRAPHIC;
}

static void t6963_sync(struct gpiolcd_panel *panel)
{
	struct t6963 *lcd = to_t6963(panel);
	bool on = gpiolcd_graphic_is_on(&lcd->graphic);
	u8 display = T6963_DISPLAY;

	panel->lit = on && (!lcd->text || gpiolcd_text_lit(lcd->text->device));
	if (on)
		display |= t6963_send_layers(lcd);

	/* The display goes on last, so that it never shows the RAM's power-on noise. */
	t6963_write_mode(&lcd->writer, &lcd->shadow.display, display);
	t6963_writer_finish(&lcd->writer);
	lcd->trust = T6963_MODE_UNCHECKED;
}

const struct gpiolcd_panel_ops t6963_ops = {
	.timing = {
		.pulse = T6963_PULSE_NS,
		.setup = T6963_SETUP_NS,
		.hold = T6963_HOLD_NS,
		.access = T6963_ACCESS_NS,
		.busy = T6963_BUSY_NS,
	},
	.start = t6963_start,
	.sync = t6963_sync,
};

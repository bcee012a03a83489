// SPDX-License-Identifier: GPL-2.0-only
/* Modules with a T6963C: their geometry, and what an update consists of. */

#include <linux/device.h>
#include <linux/log2.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "../core/property.h"
#include "../text/device.h"
#include "frame.h"
#include "port.h"
#include "t6963.h"
#include "text-layer.h"
#include "timing.h"

const struct gpiolcd_model t6963_generic = { 240, 64 };
const struct gpiolcd_model t6963_wg24064a = { 240, 64, 127, 34 };

struct t6963 {
	struct gpiolcd_graphic graphic;
	struct t6963_port port;
	struct t6963_frame frame;
	struct t6963_text *text;	/* or NULL */
	struct {
		u32 display, mode, graphic_home, graphic_area;
	} shadow;
};

static struct t6963 *to_t6963(struct gpiolcd_panel *panel)
{
	return container_of(panel, struct t6963, graphic.panel);
}

static void t6963_start(struct gpiolcd_panel *panel, bool cold)
{
	struct t6963 *lcd = to_t6963(panel);

	memset(&lcd->shadow, 0xff, sizeof(lcd->shadow));
	t6963_frame_forget(&lcd->frame);
	if (lcd->text)
		t6963_text_forget(lcd->text);

	t6963_port_restart(&lcd->port, cold, lcd->frame.font_width == 6);
	if (cold)
		t6963_write_mode(&lcd->port.writer, &lcd->shadow.display, T6963_DISPLAY);
}

/* Returns the display mode's bits that show what was sent. */
static u8 t6963_send_layers(struct t6963 *lcd)
{
	struct t6963_writer *writer = &lcd->port.writer;
	u8 mode = lcd->text ? t6963_text_mode(lcd->text) : T6963_MODE_OR;
	u8 layers = lcd->text ? t6963_text_send(lcd->text, writer) : 0;

	t6963_write_register(writer, &lcd->shadow.graphic_area, T6963_SET_GRAPHIC_AREA,
			     lcd->frame.pitch);

	/* Attributes take the graphic layer's place. In this order they never show as pixels. */
	if (mode == T6963_MODE_ATTRIBUTE) {
		t6963_write_mode(writer, &lcd->shadow.mode, T6963_MODE | mode);
		t6963_write_register(writer, &lcd->shadow.graphic_home, T6963_SET_GRAPHIC_HOME,
				     t6963_text_attribute_home(lcd->text));
		return layers ? layers | T6963_DISPLAY_GRAPHIC : 0;
	}

	t6963_frame_send(&lcd->frame, &lcd->graphic.canvas, writer, &lcd->shadow.graphic_home);
	t6963_write_mode(writer, &lcd->shadow.mode, T6963_MODE | mode);

	return layers | T6963_DISPLAY_GRAPHIC;
}

static void t6963_sync(struct gpiolcd_panel *panel)
{
	struct t6963 *lcd = to_t6963(panel);
	bool on = gpiolcd_graphic_is_on(&lcd->graphic);
	u8 display = T6963_DISPLAY;

	panel->lit = on && (!lcd->text || text_device_lit(lcd->text->device));
	if (on)
		display |= t6963_send_layers(lcd);

	/* The display goes on last, so that it never shows the RAM's power-on noise. */
	t6963_write_mode(&lcd->port.writer, &lcd->shadow.display, display);
	t6963_port_finish(&lcd->port);
}

static const struct gpiolcd_panel_ops t6963_ops = {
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

static int t6963_read_geometry(struct t6963 *lcd)
{
	static const u32 font_widths[] = { 6, 8 };
	const struct gpiolcd_canvas *canvas = &lcd->graphic.canvas;
	struct device *dev = lcd->graphic.panel.dev;
	struct t6963_frame *frame = &lcd->frame;
	int ret;

	frame->font_width = 8;
	ret = gpiolcd_property_choice(dev, "font-width", font_widths, ARRAY_SIZE(font_widths),
				      &frame->font_width);
	if (ret)
		return ret;

	frame->pitch = DIV_ROUND_UP(canvas->width, frame->font_width);
	if (frame->pitch > T6963_MAX_COLUMNS)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-pixels must be at most %u with font-width %u\n",
				     T6963_MAX_COLUMNS * frame->font_width, frame->font_width);

	frame->halves = device_property_read_bool(dev, "dual-scan") ? 2 : 1;
	frame->rows = canvas->height / frame->halves;
	if (canvas->height % frame->halves)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-pixels must be even with dual-scan\n");
	if (frame->rows > T6963_MAX_LINES)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-pixels must be at most %u without dual-scan\n",
				     T6963_MAX_LINES);

	return 0;
}

/* Fewer rows go with a slower crystal. More rows need not have a faster one. */
static void t6963_suit_busy_time(struct t6963 *lcd)
{
	struct gpiolcd_panel *panel = &lcd->graphic.panel;
	unsigned int rows = clamp_val(lcd->graphic.canvas.height, T6963_FEWEST_ROWS,
				      T6963_BUSY_ROWS);

	if (!device_property_present(panel->dev, "busy-time-ns"))
		panel->bus.busy_ns = T6963_BUSY_NS * T6963_BUSY_ROWS / rows;
}

/* What a module surely has. Beyond its RAM's end, writes would land in the picture. */
static u32 t6963_least_ram(struct t6963 *lcd, unsigned int needed)
{
	if (device_get_match_data(lcd->graphic.panel.dev) == &t6963_wg24064a)
		return SZ_8K;

	return lcd->graphic.canvas.height <= 64 && needed <= SZ_4K ? SZ_4K : SZ_8K;
}

static int t6963_read_ram_size(struct t6963 *lcd, bool has_text)
{
	struct device *dev = lcd->graphic.panel.dev;
	struct t6963_frame *frame = &lcd->frame;
	unsigned int picture = t6963_frame_wanted_count(frame);
	int ret;

	frame->ram_size = t6963_least_ram(lcd, picture + (has_text ? t6963_text_size(frame) : 0));
	if (!device_property_present(dev, "ram-size"))
		return 0;

	ret = gpiolcd_property_range(dev, "ram-size", SZ_2K, SZ_64K, &frame->ram_size);
	if (ret)
		return ret;
	if (!is_power_of_2(frame->ram_size))
		return dev_err_probe(dev, -EINVAL, "ram-size must be a power of two, not %u\n",
				     frame->ram_size);
	if (frame->ram_size < picture)
		return dev_err_probe(dev, -EINVAL,
				     "ram-size is %u bytes, but the picture needs %u\n",
				     frame->ram_size, picture);

	return 0;
}

static void t6963_free_shadow(void *shadow)
{
	kvfree(shadow);
}

/* The text layer takes the top of the RAM, and the graphic layer scrolls through the rest. */
static int t6963_create_layers(struct t6963 *lcd)
{
	struct device *dev = lcd->graphic.panel.dev;
	struct t6963_frame *frame = &lcd->frame;
	bool has_text = device_property_read_bool(dev, "text-layer");
	unsigned int ram_size;
	int ret;

	ret = t6963_read_ram_size(lcd, has_text);
	if (ret)
		return ret;

	ram_size = frame->ram_size / frame->halves;
	if (has_text) {
		lcd->text = t6963_text_create(&lcd->graphic, frame);
		if (IS_ERR(lcd->text))
			return PTR_ERR(lcd->text);
		ram_size = lcd->text->home;
	}

	/* A module whose glass needs more RAM has it, but perhaps none to spare. */
	frame->ram_rows = max(frame->rows, ram_size / frame->pitch);
	frame->wanted = devm_kzalloc(dev, t6963_frame_wanted_count(frame), GFP_KERNEL);
	if (!frame->wanted)
		return -ENOMEM;

	/* It is just under a power of two, so the header of devm_kcalloc() would double it. */
	frame->shadow = kvcalloc(t6963_frame_shadow_count(frame), sizeof(*frame->shadow),
				 GFP_KERNEL);
	if (!frame->shadow)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, t6963_free_shadow, frame->shadow);
}

int t6963_probe(struct device *dev, int (*add_front_end)(struct gpiolcd_graphic *graphic))
{
	struct t6963 *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	ret = gpiolcd_graphic_init(&lcd->graphic, dev, &t6963_ops, 8 * T6963_MAX_COLUMNS,
				   2 * T6963_MAX_LINES);
	if (ret)
		return ret;

	t6963_suit_busy_time(lcd);

	return t6963_read_geometry(lcd) ?:
	       t6963_create_layers(lcd) ?:
	       t6963_port_claim(&lcd->port, &lcd->graphic.panel.bus) ?:
	       gpiolcd_panel_start(&lcd->graphic.panel) ?:
	       (lcd->text ? text_device_register(lcd->text->device) : 0) ?:
	       add_front_end(&lcd->graphic);
}

const struct attribute_group *t6963_groups[] = {
	&gpiolcd_panel_group,
	&gpiolcd_statistics_group,
	&gpiolcd_graphic_group,
	&text_device_group,
	&t6963_text_group,
	NULL
};

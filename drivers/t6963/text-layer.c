// SPDX-License-Identifier: GPL-2.0-only
/* Shows a text screen with the T6963C's own character generator. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/string.h>

#include "../graphic/graphic.h"
#include "../text/device.h"
#include "text-layer.h"

#define CELL_HEIGHT	8
/* The offset register picks 2 KB of glyphs, whose upper half has the codes from 0x80. */
#define GLYPH_BANK_SIZE	0x800
#define GLYPH_BANK	(T6963_RAM_SIZE / GLYPH_BANK_SIZE - 1)
#define FIRST_GLYPH	0x80
#define GLYPHS		128
#define GLYPHS_SIZE	(GLYPHS * CELL_HEIGHT)

/* The codes above ASCII differ between the ROM's versions, so the font supplies those. */
static const struct text_rom_run ascii_rom[] = {
	{ 0x00, " !\"#$%&'()*+,-./0123456789:;<=>?" },
	{ 0x20, "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_" },
	{ 0x40, "`abcdefghijklmnopqrstuvwxyz{|}~" },
	{ }
};

static unsigned int t6963_text_size(const struct t6963_text *text)
{
	return T6963_RAM_SIZE - text->home;
}

void t6963_text_forget(struct t6963_text *text)
{
	memset(text->shadow, 0xff, t6963_text_size(text) * sizeof(*text->shadow));
	memset(&text->registers, 0xff, sizeof(text->registers));
}

static void t6963_text_render(struct t6963_text *text)
{
	const struct text_screen *screen = &text->device->screen;
	u8 *codes = text->wanted;
	u8 *attributes = codes + text->plane_size;
	u8 *glyphs = attributes + text->plane_size;
	unsigned int x, y, slot;

	for (y = 0; y < screen->config.rows; y++) {
		for (x = 0; x < screen->config.columns; x++) {
			const struct text_cell *cell = text_screen_cell(screen, x, y);

			codes[y * text->pitch + x] = cell->code;
			attributes[y * text->pitch + x] =
				(cell->attr & TEXT_ATTR_REVERSE ? T6963_ATTRIBUTE_REVERSE : 0) |
				(cell->attr & TEXT_ATTR_BLINK ? T6963_ATTRIBUTE_BLINK : 0);
		}
	}

	for (slot = 0; slot < GLYPHS; slot++)
		memcpy(glyphs + slot * CELL_HEIGHT, screen->slots[slot].rows, CELL_HEIGHT);
}

static void t6963_text_send_part(struct t6963_text *text, struct t6963_writer *writer,
				 unsigned int offset, unsigned int size)
{
	t6963_write_ram(writer, text->shadow + offset, text->home + offset, text->wanted + offset,
			size);
}

/* As on an HD44780, the cursor is an underline and blinking is a block. */
static u8 t6963_text_send_cursor(struct t6963_text *text, struct t6963_writer *writer)
{
	const struct text_screen *screen = &text->device->screen;
	unsigned int x = text_screen_cursor_x(screen);
	bool block = screen->mode.blink;

	if (!(screen->mode.cursor || block) || x >= screen->config.columns)
		return 0;

	t6963_write_register(writer, &text->registers.cursor, T6963_SET_CURSOR, screen->y << 8 | x);
	t6963_write_mode(writer, &text->registers.cursor_height,
			 T6963_CURSOR_HEIGHT | (block ? CELL_HEIGHT - 1 : 0));

	return T6963_DISPLAY_CURSOR | (block ? T6963_DISPLAY_BLINK : 0);
}

/* Returns the display mode's bits that show the layer; none if it is switched off. */
u8 t6963_text_send(struct t6963_text *text, struct t6963_writer *writer)
{
	t6963_text_render(text);

	/* Glyphs before the codes that show them, and attributes only when they count. */
	t6963_text_send_part(text, writer, 2 * text->plane_size, GLYPHS_SIZE);
	t6963_text_send_part(text, writer, 0, text->plane_size);
	if (text->mode == T6963_MODE_ATTRIBUTE)
		t6963_text_send_part(text, writer, text->plane_size, text->plane_size);

	t6963_write_register(writer, &text->registers.offset, T6963_SET_OFFSET, GLYPH_BANK);
	t6963_write_register(writer, &text->registers.home, T6963_SET_TEXT_HOME, text->home);
	t6963_write_register(writer, &text->registers.area, T6963_SET_TEXT_AREA, text->pitch);

	if (!text->device->screen.mode.display)
		return 0;

	return T6963_DISPLAY_TEXT | t6963_text_send_cursor(text, writer);
}

/* Nothing to release: this only marks the resource, for the sysfs file to find. */
static void t6963_text_release(struct device *dev, void *res)
{
}

static struct t6963_text *t6963_text_of(struct device *dev)
{
	return devres_find(dev, t6963_text_release, NULL, NULL);
}

/* Call text_device_register() on the result's device once the panel has started. */
struct t6963_text *t6963_text_create(struct gpiolcd_graphic *graphic,
				     const struct t6963_frame *frame)
{
	const struct text_config config = {
		.columns = graphic->canvas.width / frame->font_width,
		.rows = frame->rows / CELL_HEIGHT,
		.rom = ascii_rom,
		.byte_offset = ' ',
		.first_slot = FIRST_GLYPH,
		.slots = GLYPHS,
		.two_lines = true,
		.attributes = true,
	};
	unsigned int plane_size = frame->pitch * DIV_ROUND_UP(frame->rows, CELL_HEIGHT);
	unsigned int size = 2 * plane_size + GLYPHS_SIZE;
	unsigned int needed = size + frame->pitch * frame->rows;
	struct device *dev = graphic->panel.dev;
	struct t6963_text *text;

	if (frame->halves > 1)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "text-layer does not work with dual-scan\n"));
	if (needed > T6963_RAM_SIZE)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "text-layer needs %u bytes at this size, of %u\n",
					     needed, T6963_RAM_SIZE));

	text = devres_alloc(t6963_text_release, sizeof(*text), GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);
	devres_add(dev, text);

	text->mode = T6963_MODE_OR;
	text->pitch = frame->pitch;
	text->plane_size = plane_size;
	text->home = T6963_RAM_SIZE - size;
	text->wanted = devm_kzalloc(dev, size, GFP_KERNEL);
	text->shadow = devm_kcalloc(dev, size, sizeof(*text->shadow), GFP_KERNEL);
	if (!text->wanted || !text->shadow)
		return ERR_PTR(-ENOMEM);

	text->device = text_device_create(&graphic->panel, &config);

	return IS_ERR(text->device) ? ERR_CAST(text->device) : text;
}

static const char *const mode_names[] = {
	[T6963_MODE_OR] = "or",
	[T6963_MODE_XOR] = "xor",
	[T6963_MODE_AND] = "and",
	[T6963_MODE_ATTRIBUTE] = "attribute",
};

static ssize_t text_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", mode_names[READ_ONCE(t6963_text_of(dev)->mode)]);
}

static ssize_t text_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct gpiolcd_panel *panel = dev_get_drvdata(dev);
	unsigned int mode;

	for (mode = 0; mode < ARRAY_SIZE(mode_names); mode++)
		if (mode_names[mode] && sysfs_streq(buf, mode_names[mode]))
			break;
	if (mode == ARRAY_SIZE(mode_names))
		return -EINVAL;

	guard(mutex)(&panel->lock);
	WRITE_ONCE(t6963_text_of(dev)->mode, mode);

	return gpiolcd_panel_update(panel) ?: count;
}
static DEVICE_ATTR_RW(text_mode);

static umode_t t6963_text_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return t6963_text_of(kobj_to_dev(kobj)) ? attr->mode : 0;
}

static struct attribute *t6963_text_attrs[] = {
	&dev_attr_text_mode.attr,
	NULL
};

const struct attribute_group t6963_text_group = {
	.attrs = t6963_text_attrs,
	.is_visible = t6963_text_is_visible,
};

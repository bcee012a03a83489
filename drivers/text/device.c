// SPDX-License-Identifier: GPL-2.0-only
/* Joins a parser and its screen to a panel, and shows them in sysfs. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/overflow.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/utsname.h>

#include "../core/panel.h"
#include "device.h"

#define TEXT_FLASH_JIFFIES	(4 * HZ)
/* With a timer tick and the blanking itself, that stays within the promised 50 ms. */
#define TEXT_LINGER_MS		20

static void text_device_feed_string(struct text_device *text, const char *string)
{
	text_parser_feed(&text->parser, string, strlen(string));
}

static int text_device_show(struct text_device *text)
{
	struct text_parser *parser = &text->parser;
	bool lags, init = parser->wants_init;
	int ret;

	if (parser->wants_light || parser->wants_flash || init)
		gpiolcd_panel_claim_light(text->panel);
	if (parser->wants_flash) {
		text->flashing = true;
		mod_delayed_work(text->panel->queue, &text->flash_end, TEXT_FLASH_JIFFIES);
	}
	parser->wants_light = false;
	parser->wants_flash = false;
	parser->wants_init = false;

	lags = text_screen_commit(&text->screen);
	ret = init ? gpiolcd_panel_repair(text->panel) : gpiolcd_panel_update(text->panel);

	/* From now, so that a slow bus does not use up the writer's time for its next line. */
	if (lags)
		mod_delayed_work(text->panel->queue, &text->linger_end,
				 msecs_to_jiffies(TEXT_LINGER_MS));

	return ret;
}

static void text_device_end_linger(struct work_struct *work)
{
	struct text_device *text = container_of(work, struct text_device, linger_end.work);

	guard(mutex)(&text->panel->lock);

	/* Another clear may have come while this waited for the lock. */
	if (!delayed_work_pending(&text->linger_end) && text_screen_settle(&text->screen))
		text_device_show(text);
}

static void text_device_end_flash(struct work_struct *work)
{
	struct text_device *text = container_of(work, struct text_device, flash_end.work);

	guard(mutex)(&text->panel->lock);

	/* Another flash may have begun while this waited for the lock. */
	text->flashing = delayed_work_pending(&text->flash_end);
	gpiolcd_panel_update(text->panel);
}

void text_device_opened(struct text_device *text)
{
	if (!text->shows_banner)
		return;

	text->shows_banner = false;
	text_device_write(text, "\f", 1, true);
}

/* Takes one piece of a write; the last has @show set. */
int text_device_write(struct text_device *text, const u8 *bytes, size_t count, bool show)
{
	guard(mutex)(&text->panel->lock);

	text_parser_feed(&text->parser, bytes, count);

	return show ? text_device_show(text) : 0;
}

int text_device_sync(struct text_device *text)
{
	guard(mutex)(&text->panel->lock);

	text_screen_settle(&text->screen);

	return text_device_show(text);
}

void text_device_closed(struct text_device *text)
{
	bool settled;

	guard(mutex)(&text->panel->lock);

	settled = text_screen_settle(&text->screen);
	if (text_parser_preview(&text->parser) || settled)
		text_device_show(text);
}

/* Its address is how devres_find() knows a text device. */
static void text_device_release(struct device *dev, void *data)
{
}

static struct text_device *text_device_of(struct device *dev)
{
	return devres_find(dev, text_device_release, NULL, NULL);
}

static int text_device_read_properties(struct text_device *text, struct text_config *config)
{
	struct device *dev = text->panel->dev;

	config->wrap = device_property_read_bool(dev, "text-wrap");
	config->scroll = device_property_read_bool(dev, "text-scroll");
	text->shutdown_blank = device_property_read_bool(dev, "shutdown-blank");

	if (device_property_present(dev, "shutdown-message") &&
	    device_property_read_string(dev, "shutdown-message", &text->shutdown_message))
		return dev_err_probe(dev, -EINVAL, "shutdown-message must be a string\n");

	return 0;
}

/* Reads the properties that all text has. Returns an error pointer on failure. Touches no pin. */
struct text_device *text_device_create(struct gpiolcd_panel *panel,
				       const struct text_config *config)
{
	struct text_config chosen = *config;
	struct text_device *text;
	int ret;

	text = devres_alloc(text_device_release, struct_size(text, cells, text_cell_count(config)),
			    GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);
	devres_add(panel->dev, text);

	text->panel = panel;
	ret = text_device_read_properties(text, &chosen);
	if (ret)
		return ERR_PTR(ret);

	INIT_DELAYED_WORK(&text->flash_end, text_device_end_flash);
	INIT_DELAYED_WORK(&text->linger_end, text_device_end_linger);
	text_screen_init(&text->screen, &chosen, text->cells);
	text_parser_init(&text->parser, &text->screen);

	if (config->charlcd) {
		text_device_feed_string(text, "\e[Lc\e[Lb\e[L*Linux-");
		text_device_feed_string(text, init_utsname()->release);
		text_screen_commit(&text->screen);
		text->shows_banner = true;
	}

	return text;
}

static void text_device_stop(void *data)
{
	struct text_device *text = data;

	/* In this order, as showing the screen can begin a flash. */
	cancel_delayed_work_sync(&text->linger_end);
	cancel_delayed_work_sync(&text->flash_end);
}

int text_device_register(struct text_device *text)
{
	int ret;

	ret = devm_add_action(text->panel->dev, text_device_stop, text);
	if (ret)
		return ret;

	if (text->parser.wants_flash)
		text_device_write(text, NULL, 0, true);

	return text_node_register(text);
}

static void text_device_show_shutdown_message(struct text_device *text)
{
	struct text_screen *screen = &text->screen;

	guard(mutex)(&text->panel->lock);

	text_screen_reset(screen);
	text_parser_init(&text->parser, screen);
	screen->mode.cursor = false;
	screen->mode.blink = false;
	screen->mode.backlight = !text->shutdown_blank;
	screen->mode.wrap = true;
	text->flashing = false;
	gpiolcd_panel_claim_light(text->panel);

	text_device_feed_string(text, text->shutdown_message);
	text_screen_settle(screen);
	text_device_show(text);

	/* No update may follow: the GPIO controller is shut down next. */
	text->panel->dark = true;
}

/* For a driver's shutdown. Without a property that says otherwise, the last text stays. */
void text_device_shutdown(struct platform_device *pdev)
{
	struct text_device *text = text_device_of(&pdev->dev);

	if (text->shutdown_message)
		text_device_show_shutdown_message(text);
	else if (text->shutdown_blank)
		gpiolcd_panel_shutdown(pdev);
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", text_device_of(dev)->screen.config.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", text_device_of(dev)->screen.config.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct text_device *text = text_device_of(dev);

	guard(mutex)(&text->panel->lock);

	return text_screen_to_utf8(&text->screen, buf, PAGE_SIZE - 1);
}
static DEVICE_ATTR_RO(text);

static struct attribute *text_device_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_text.attr,
	NULL
};

static umode_t text_device_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	return text_device_of(kobj_to_dev(kobj)) ? attr->mode : 0;
}

const struct attribute_group text_device_group = {
	.attrs = text_device_attrs,
	.is_visible = text_device_attr_mode,
};

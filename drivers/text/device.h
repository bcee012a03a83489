/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TEXT_DEVICE_H
#define GPIOLCD_TEXT_DEVICE_H

#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "parser.h"
#include "screen.h"

/**
 * DOC: The text front end
 *
 * A probe calls text_device_create() before gpiolcd_panel_start(), and
 * text_device_register() after it; devres undoes both. The controller's sync
 * reads &text_device.screen and text_device_lit() under the panel's lock.
 */

struct gpiolcd_panel;
struct platform_device;

/**
 * struct text_device - a screen with a /dev/lcd node and sysfs files
 * @screen: the wanted state
 * @shutdown_message: what replaces the text at shutdown, or NULL
 */
struct text_device {
	struct text_screen screen;
	const char *shutdown_message;

	/* private: */
	struct gpiolcd_panel *panel;
	struct text_parser parser;
	struct delayed_work flash_end;
	struct delayed_work linger_end;
	bool flashing;
	bool shutdown_blank;
	bool shows_banner;
	struct text_cell cells[];
};

static inline bool text_device_lit(const struct text_device *text)
{
	return text->screen.mode.backlight || text->flashing;
}

struct text_device *text_device_create(struct gpiolcd_panel *panel,
				       const struct text_config *config);
int text_device_register(struct text_device *text);
void text_device_shutdown(struct platform_device *pdev);

/* For a driver's dev_groups. Its files are hidden on a device that has no text. */
extern const struct attribute_group text_device_group;

/* Between device.c and node.c */
int text_node_register(struct text_device *text);
void text_device_opened(struct text_device *text);
int text_device_write(struct text_device *text, const u8 *bytes, size_t count, bool show);
int text_device_sync(struct text_device *text);
void text_device_closed(struct text_device *text);

#endif

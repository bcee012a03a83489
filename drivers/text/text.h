/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TEXT_H
#define GPIOLCD_TEXT_H

#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "terminal/parser.h"

/**
 * DOC: The text front end
 *
 * A probe calls gpiolcd_text_create() before gpiolcd_panel_start(), and
 * gpiolcd_node_register() after it; devres undoes both. The controller's sync
 * reads &gpiolcd_text.screen and gpiolcd_text_lit() under the panel's lock.
 */

struct gpiolcd_panel;
struct platform_device;

/**
 * struct gpiolcd_text - where /dev/lcd and a controller meet
 * @screen: the wanted state
 * @shutdown_message: what replaces the text at shutdown, or NULL
 */
struct gpiolcd_text {
	struct gpiolcd_screen screen;
	const char *shutdown_message;

	/* private: */
	struct gpiolcd_panel *panel;
	struct gpiolcd_parser parser;
	struct delayed_work flash_end;
	struct delayed_work linger_end;
	bool flashing;
	bool shutdown_blank;
	bool shows_banner;
	struct gpiolcd_cell cells[];
};

static inline bool gpiolcd_text_lit(const struct gpiolcd_text *text)
{
	return text->screen.mode.backlight || text->flashing;
}

struct gpiolcd_text *gpiolcd_text_create(struct gpiolcd_panel *panel,
					 const struct gpiolcd_screen_config *config);
void gpiolcd_text_shutdown(struct platform_device *pdev);

/* For a driver's dev_groups. Its files are hidden on a device that has no text. */
extern const struct attribute_group gpiolcd_text_group;

/* For the node. */
int gpiolcd_text_start(struct gpiolcd_text *text);
void gpiolcd_text_opened(struct gpiolcd_text *text);
int gpiolcd_text_write(struct gpiolcd_text *text, const u8 *bytes, size_t count, bool show);
int gpiolcd_text_sync(struct gpiolcd_text *text);
void gpiolcd_text_closed(struct gpiolcd_text *text);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show */

#include <err.h>
#include <stdlib.h>

#include "commands.h"
#include "lib/panel/device.h"
#include "lib/picture/image.h"
#include "lib/picture/picture.h"

static gboolean invert, no_dither, loop, still;

/* @end is in microseconds from the animation's start. */
struct frame {
	struct bitmap *bitmap;
	gint64 end;
};

static const struct panel *panel;
static struct frame *frames;
static int frame_count;
static struct survey survey;
static bool shows_something;

static void add_frame(GdkPixbuf *picture, int milliseconds)
{
	struct bitmap *bitmap = bitmap_new(panel->width, panel->height);
	gint64 start = frame_count ? frames[frame_count - 1].end : 0;

	picture_survey(&survey, picture);
	shows_something |= picture_draw(bitmap, picture, !no_dither);
	if (invert)
		bitmap_flip(bitmap, 0, 0, bitmap->width, bitmap->height);
	frames = g_renew(struct frame, frames, frame_count + 1);
	frames[frame_count++] = (struct frame){ bitmap, start + milliseconds * 1000LL };
}

static void add_shadow(GdkPixbuf *picture, int milliseconds)
{
	GdkPixbuf *shadow = picture_shadow(picture);

	add_frame(shadow, milliseconds);
	g_object_unref(shadow);
}

/* All are made beforehand, so that a damaged file changes nothing, and decoding slows nothing. */
static void make_frames(const char *path)
{
	struct image image = {
		.width = panel->width,
		.height = panel->height,
		.still = still,
		.take = add_frame,
	};

	image_read(&image, path);
	image_decode(&image);

	if (picture_is_light_shape(&survey)) {
		while (frame_count)
			g_free(frames[--frame_count].bitmap);
		shows_something = false;
		image.take = add_shadow;
		image_decode(&image);
	}
	if (survey.varied && !shows_something)
		warnx("%s comes out plain: it has too little contrast, or too fine lines.%s",
		      image.name, no_dither ? " Try it without --no-dither." : "");
}

/* The clock picks each frame, so those that the bus has no time for are dropped. */
static void play(void)
{
	gint64 start = g_get_monotonic_time(), length = frames[frame_count - 1].end;

	if (loop)
		device_outlast_faults();
	for (;;) {
		gint64 time = g_get_monotonic_time() - start;
		int i = 0;

		if (loop && time >= length) {
			start += time - time % length;
			time %= length;
		}
		while (i < frame_count - 1 && frames[i].end <= time)
			i++;
		if (!loop && i == frame_count - 1)
			return;
		framebuffer_write(panel, frames[i].bitmap);
		while ((time = start + frames[i].end - g_get_monotonic_time()) > 0)
			g_usleep(MIN(time, G_USEC_PER_SEC));
	}
}

static int show(char **operands)
{
	if (loop && still)
		errx(EXIT_USAGE, "an animation can either --loop or be --still, not both.");
	panel = panel_choose(NEED_FRAMEBUFFER);
	make_frames(operands[0]);
	if (frame_count > 1 && frames[frame_count - 1].end)
		play();
	framebuffer_write(panel, frames[frame_count - 1].bitmap);

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.operands = "FILE",
	.summary = "Show a picture or play an animation, scaled and dithered.",
	.least = 1,
	.most = 1,
	.options = (const GOptionEntry[]) {
		PANEL_OPTION,
		{ "invert", 'i', 0, G_OPTION_ARG_NONE, &invert,
		  "Swap dark and light, for a negative LCD", NULL },
		{ "no-dither", 0, 0, G_OPTION_ARG_NONE, &no_dither,
		  "Make each pixel dark or light by itself, for line art", NULL },
		{ "loop", 'l', 0, G_OPTION_ARG_NONE, &loop,
		  "Repeat an animation until stopped", NULL },
		{ "still", 0, 0, G_OPTION_ARG_NONE, &still,
		  "Show only an animation's first frame", NULL },
		{ }
	},
	.run = show,
};

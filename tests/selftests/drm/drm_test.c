// SPDX-License-Identifier: GPL-2.0-only
#include <sys/mman.h>
#include <unistd.h>

#include "fb.h"
#include "kms.h"

static struct kms kms;
static struct kms_buffer buffers[2];
static size_t pixels;

static const char *driver_of(const char *panel)
{
	return *panel == 'k' ? "ks0108drm" : "t6963drm";
}

static void unmap(const void *argument)
{
	const struct kms_buffer *buffer = argument;

	munmap(buffer->map, buffer->size);
}

/* Shows a random picture from the first of two buffers. */
static uint8_t *start(const char *panel, uint32_t format)
{
	uint8_t *picture = picture_blank();

	CHECK(kms_open(&kms, panel_node(panel, "card")));
	test_defer_close(kms.fd);
	pixels = kms.mode.hdisplay * kms.mode.vdisplay;
	for (size_t i = 0; i < ARRAY_SIZE(buffers); i++) {
		CHECK(kms_create_buffer(&kms, &buffers[i], format));
		test_defer(unmap, &buffers[i]);
	}
	picture_fill_random(picture, pixels);
	kms_draw(&kms, buffers, picture);
	CHECK(kms_set_mode(&kms, buffers));
	CHECK_GLASS(panel, picture);
	return picture;
}

static void the_two_kinds_never_race(void)
{
	/* Only the compatibles with the suffix make udev load a DRM module. */
	CHECK_EQ(shell("grep -q 'toshiba,t6963c-drm t6963drm' /lib/modules/*/modules.alias"), 0);
	CHECK_NE(shell("grep 'drm$' /lib/modules/*/modules.alias | grep -E '(ks0108|t6963)drm' %s",
		       "| grep -v -e -drm"), 0);

	module_load("t6963fb");
	CHECK(!panel_is_bound("t6") && panel_is_bound("t6_plain"));
	CHECK(!file_exists("/sys/module/drm"));
	module_unload("t6963fb");

	CHECK_EQ(shell("modprobe t6963drm && modprobe ks0108drm"), 0);
	CHECK(panel_is_bound("t6") && !panel_is_bound("t6_plain"));
	CHECK(panel_is_bound("ks"));
}

static void fbdev_emulation_shows(const void *panel)
{
	static uint32_t frame[SIM_MAX_PIXELS];
	size_t count = sim_get(panel, "width") * sim_get(panel, "height");
	uint8_t *picture = picture_blank();

	picture_fill_random(picture, count);
	for (size_t i = 0; i < count; i++)
		frame[i] = picture[i] * 0xffffff;
	CHECK_EQ(write(test_defer_close(panel_open_fb(panel)), frame, 4 * count), 4 * count);
	CHECK_WITHIN(sim_glass_is(panel, picture), 1000);
}

static void has_one_mode_with_a_physical_size(void)
{
	start("ks", DRM_FORMAT_XRGB8888);
	CHECK(kms.mode.hdisplay == 128 && kms.mode.vdisplay == 64);
	CHECK(kms.width_mm == 67 && kms.height_mm == 33);
	kms.mode.hdisplay = 64;
	CHECK(!kms_set_mode(&kms, buffers));
}

static void flip_pages(const char *panel, uint32_t format)
{
	uint8_t *picture = start(panel, format);

	for (unsigned int flip = 1; flip < 6; flip++) {
		picture_fill_random(picture, pixels);
		kms_draw(&kms, &buffers[flip % 2], picture);
		CHECK(kms_flip(&kms, &buffers[flip % 2]));
		CHECK_GLASS(panel, picture);
	}

	picture[random_below(pixels)] ^= 1;
	kms_draw(&kms, buffers, picture);
	sim_reset_counters(panel);
	CHECK(kms_flip(&kms, buffers));
	CHECK_GLASS(panel, picture);
	CHECK_LE(sim_get(panel, "writes"), 6);
	CHECK_NO_VIOLATIONS(panel);
}

static void flips_xrgb8888(const void *panel)
{
	flip_pages(panel, DRM_FORMAT_XRGB8888);
}

static void flips_rgb565(const void *panel)
{
	flip_pages(panel, DRM_FORMAT_RGB565);
}

static void flips_r1(const void *panel)
{
	flip_pages(panel, DRM_FORMAT_R1);
}

static void only_dirty_rectangles_change(const void *panel)
{
	uint8_t *shown = start(panel, DRM_FORMAT_XRGB8888), *drawn = picture_blank();
	unsigned int width = kms.mode.hdisplay, height = kms.mode.vdisplay;

	for (unsigned int round = 0; round < 10; round++) {
		struct drm_clip_rect clips[2];

		picture_fill_random(drawn, pixels);
		kms_draw(&kms, buffers, drawn);
		for (struct drm_clip_rect *clip = clips; clip < clips + 2; clip++) {
			clip->x1 = random_below(width);
			clip->y1 = random_below(height);
			clip->x2 = clip->x1 + 1 + random_below(width - clip->x1);
			clip->y2 = clip->y1 + 1 + random_below(height - clip->y1);
			for (unsigned int y = clip->y1; y < clip->y2; y++)
				memcpy(shown + y * width + clip->x1, drawn + y * width + clip->x1,
				       clip->x2 - clip->x1);
		}
		CHECK(kms_dirty(&kms, buffers, clips, 2));
		CHECK_GLASS(panel, shown);
	}
}

static void dpms_switches_display_and_light(const void *panel)
{
	uint8_t *picture = start(panel, DRM_FORMAT_XRGB8888);

	CHECK(kms_set_dpms(&kms, false));
	CHECK(!sim_get(panel, "on") && !sim_get(panel, "backlight"));
	CHECK(kms_set_dpms(&kms, true));
	CHECK_GLASS(panel, picture);
	CHECK_EQ(sim_get(panel, "backlight"), 1);
	CHECK(kms_set_mode(&kms, NULL));
	CHECK(!sim_get(panel, "on") && !sim_get(panel, "backlight"));
}

static void text_layer_works_beside_drm(const void *panel)
{
	start(panel, DRM_FORMAT_XRGB8888);
	panel_print(panel, "over DRM");
	CHECK_STR(sim_row(panel, 0), "over DRM");
	panel_print(panel, "\f");
}

/* Of the bars along the top, white, yellow, cyan and green are bright; three more are not. */
static bool shows_colour_bars(const char *panel)
{
	static struct sim_glass glass;

	sim_read_glass(panel, &glass);
	for (size_t i = 0; i < glass.width * (glass.height * 6 / 9); i++)
		if (glass.pixel[i] != (i % glass.width * 7 / glass.width < 3))
			return false;
	return true;
}

static void run_modetest(const void *panel)
{
	CHECK_EQ(shell("sleep 3 | modetest -M %s -s $(ls %s | grep -o 'DPI-.*'):%ux%u >/dev/null",
		       driver_of(panel), panel_path(panel, "drm/card*"), kms.mode.hdisplay,
		       kms.mode.vdisplay), 0);
}

static void modetest_shows_its_pattern(const void *panel)
{
	pid_t child;

	CHECK(kms_open(&kms, panel_node(panel, "card")));
	close(kms.fd);
	child = test_fork(run_modetest, panel);
	CHECK_WITHIN(shows_colour_bars(panel), 3000);
	test_join(child);
}

static void flip_until_refused(const void *unused)
{
	for (unsigned int flip = 1; kms_flip(&kms, &buffers[flip % 2]); flip++)
		CHECK_LE(flip, 1000);
	CHECK_EQ(errno, ENODEV);
}

static void unplugging_under_a_client_is_clean(const void *panel)
{
	uint8_t *picture = start(panel, DRM_FORMAT_XRGB8888);
	pid_t child = test_fork(flip_until_refused, NULL);

	sleep_ms(50);
	panel_unbind(panel);
	sim_reset_counters(panel);
	test_join(child);
	CHECK(!kms_dirty(&kms, buffers, NULL, 0));
	CHECK_EQ(sim_get(panel, "pin_changes"), 0);
	CHECK_EQ(sim_get(panel, "on"), 0);

	panel_bind(panel, driver_of(panel));
	picture = start(panel, DRM_FORMAT_R1);
	CHECK_GLASS(panel, picture);
}

#define ON_BOTH(test) TEST_ON(test, "ks"), TEST_ON(test, "t6")

TEST_MAIN(TEST(the_two_kinds_never_race),
	  ON_BOTH(fbdev_emulation_shows),
	  TEST(has_one_mode_with_a_physical_size),
	  ON_BOTH(flips_xrgb8888),
	  ON_BOTH(flips_r1),
	  TEST_ON(flips_rgb565, "ks"),
	  ON_BOTH(only_dirty_rectangles_change),
	  ON_BOTH(dpms_switches_display_and_light),
	  TEST_ON(text_layer_works_beside_drm, "t6"),
	  ON_BOTH(modetest_shows_its_pattern),
	  ON_BOTH(unplugging_under_a_client_is_clean))

// SPDX-License-Identifier: GPL-2.0-only
/* The modes and colours that a framebuffer offers. */

#include <linux/fb.h>

#include "fbdev.h"

static const struct {
	u32 depth;
	struct fb_bitfield red, green, blue;
} layouts[] = {
	/* With no lengths at 1 bpp, the console would draw nothing. */
	{  1, {  0, 1 }, { 0, 1 }, { 0, 1 } },
	{  8, {  0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* Makes @var the nearest mode there is: the @present size, the depth rounded up. */
int gpiolcd_fb_fit_mode(struct fb_var_screeninfo *var, const struct fb_var_screeninfo *present)
{
	unsigned int i = 0;

	if (var->bits_per_pixel > GPIOLCD_FB_MAX_DEPTH)
		return -EINVAL;
	while (layouts[i].depth < var->bits_per_pixel)
		i++;

	*var = (struct fb_var_screeninfo) {
		.xres = present->xres,
		.yres = present->yres,
		.xres_virtual = present->xres,
		.yres_virtual = present->yres,
		.bits_per_pixel = layouts[i].depth,
		.grayscale = layouts[i].depth == 8,
		.red = layouts[i].red,
		.green = layouts[i].green,
		.blue = layouts[i].blue,
		.activate = var->activate,
		.width = present->width,
		.height = present->height,
	};

	return 0;
}

/* Only the console has a palette. Its dark colours would vanish, so all but black are white. */
int gpiolcd_fb_set_colour(unsigned int index, unsigned int red, unsigned int green,
			  unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	u32 *palette = info->pseudo_palette;
	u32 white = GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0);

	if (index >= GPIOLCD_FB_COLOURS)
		return -EINVAL;

	palette[index] = (red | green | blue) ? white : 0;

	return 0;
}

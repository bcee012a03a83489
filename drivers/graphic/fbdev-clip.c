// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's drawing helpers, kept within the frame.
 *
 * They check nothing, and a console whose font does not fit a panel keeps the
 * size that it had elsewhere. If it is rotated too, its coordinates go below
 * zero, although their type is unsigned.
 */

#include <linux/fb.h>

#include "fbdev.h"

/* Cuts a span down to what lies from 0 up to @limit. False if nothing is left. */
static bool clip_span(u32 *start, u32 *length, u32 limit)
{
	s64 first = max_t(s64, (s32)*start, 0);
	s64 end = min_t(s64, (s64)(s32)*start + *length, limit);

	*start = first;
	*length = end - first;

	return first < end;
}

/* The same for both ends of a copy. */
static bool clip_spans(u32 *from, u32 *to, u32 *length, u32 limit)
{
	u32 distance = *to - *from;

	if (!clip_span(from, length, limit))
		return false;

	*to = *from + distance;
	if (!clip_span(to, length, limit))
		return false;

	*from = *to - distance;

	return true;
}

void gpiolcd_fb_clipped_fill(struct fb_info *info, const struct fb_fillrect *whole)
{
	struct fb_fillrect rect = *whole;

	if (clip_span(&rect.dx, &rect.width, info->var.xres) &&
	    clip_span(&rect.dy, &rect.height, info->var.yres))
		sys_fillrect(info, &rect);
}

void gpiolcd_fb_clipped_copy(struct fb_info *info, const struct fb_copyarea *whole)
{
	struct fb_copyarea area = *whole;

	if (clip_spans(&area.sx, &area.dx, &area.width, info->var.xres) &&
	    clip_spans(&area.sy, &area.dy, &area.height, info->var.yres))
		sys_copyarea(info, &area);
}

/*
 * Row by row, since the helper takes the source's pitch from the width, and in
 * older kernels misplaces the later rows unless ours is a multiple of 4.
 */
void gpiolcd_fb_clipped_blit(struct fb_info *info, const struct fb_image *whole)
{
	unsigned int per_byte = whole->depth == 1 ? 8 : 1;
	unsigned int pitch = DIV_ROUND_UP(whole->width, per_byte);
	/* A row can begin only at a whole byte of the source. */
	unsigned int skipped = (s32)whole->dx < 0 ? round_up(-whole->dx, per_byte) : 0;
	struct fb_image row = *whole;
	u32 rows = whole->height;

	if (skipped >= row.width)
		return;

	row.dx += skipped;
	row.width -= skipped;
	if (!clip_span(&row.dx, &row.width, info->var.xres) ||
	    !clip_span(&row.dy, &rows, info->var.yres))
		return;

	row.data += (row.dy - whole->dy) * pitch + skipped / per_byte;
	for (row.height = 1; rows--; row.dy++, row.data += pitch)
		sys_imageblit(info, &row);
}

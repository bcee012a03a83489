/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_FB_ORDER_H
#define GPIOLCD_FB_ORDER_H

struct fb_info;

void gpiolcd_wait_for_monitors(void);
int gpiolcd_fb_ask_for_number(struct fb_info *info);

#endif

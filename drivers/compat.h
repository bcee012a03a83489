/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between Linux 6.1 and today's, but for DRM: see graphic/drm-compat.h. */
#ifndef GPIOLCD_COMPAT_H
#define GPIOLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 19, 0)
static inline bool gpiolcd_line_is_shared(const struct gpio_desc *line)
{
	return false;
}
#else
#define gpiolcd_line_is_shared gpiod_is_shared
#endif

#endif

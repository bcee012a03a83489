/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between Linux 6.1 and today's, but for DRM: see graphic/drm-compat.h. */
#ifndef GPIOLCD_COMPAT_H
#define GPIOLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 19, 0)
#define gpiod_is_shared(desc) false
#endif

#endif

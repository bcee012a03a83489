/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_DRM_H
#define GPIOLCD_DRM_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

struct device;
struct gpiolcd_graphic;

/* Ends the compatibles that ask for the DRM module. */
#define GPIOLCD_DRM_SUFFIX "-drm"

bool gpiolcd_drm_may_bind(struct device *dev, const struct of_device_id *drm_ids);
int gpiolcd_drm_register(struct gpiolcd_graphic *graphic);

#endif

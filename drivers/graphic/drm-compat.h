/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs in DRM between Linux 6.1 and today's. */
#ifndef GPIOLCD_DRM_COMPAT_H
#define GPIOLCD_DRM_COMPAT_H

#include <linux/version.h>

#include <drm/drm_plane.h>

/* What the atomic callbacks get: struct drm_atomic_state, since renamed drm_atomic_commit. */
#define gpiolcd_drm_commit typeof(*((struct drm_plane_state *)NULL)->state)

/* Older kernels warn of a driver with no date; newer ones have no such field. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#define GPIOLCD_DRM_DATE .date = "0",
#else
#define GPIOLCD_DRM_DATE
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 11, 0)
#include <drm/drm_fbdev_shmem.h>
#define gpiolcd_drm_fbdev_setup drm_fbdev_shmem_setup
#elif LINUX_VERSION_CODE >= KERNEL_VERSION(6, 2, 0)
#include <drm/drm_fbdev_generic.h>
#define gpiolcd_drm_fbdev_setup drm_fbdev_generic_setup
#else
#include <drm/drm_fb_helper.h>
#define gpiolcd_drm_fbdev_setup drm_fbdev_generic_setup
#endif

/* This came with 6.13, but stable kernels take parts of it, so test for the macro. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 14, 0)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#undef gpiolcd_drm_fbdev_setup
#define gpiolcd_drm_fbdev_setup drm_client_setup_with_color_mode
#define GPIOLCD_DRM_FBDEV_OPS DRM_FBDEV_SHMEM_DRIVER_OPS,
#else
#define GPIOLCD_DRM_FBDEV_OPS
#endif

#endif

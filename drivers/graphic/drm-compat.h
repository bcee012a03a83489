/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs in DRM between Linux 6.1 and today's. */
#ifndef GPIOLCD_DRM_COMPAT_H
#define GPIOLCD_DRM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#include <drm/drm_client.h>
#include <drm/drm_plane.h>

/* What the atomic callbacks get: struct drm_atomic_state, since renamed drm_atomic_commit. */
#define gpiolcd_drm_commit typeof(*((struct drm_plane_state *)NULL)->state)

/* Older kernels warn of a driver with no date; newer ones have no such field. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#define GPIOLCD_DRM_DATE .date = "0",
#else
#define GPIOLCD_DRM_DATE
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 19, 0)
#define gpiolcd_drm_buffer_create drm_client_framebuffer_create
#define gpiolcd_drm_buffer_delete drm_client_framebuffer_delete
#else
#define gpiolcd_drm_buffer_create drm_client_buffer_create_dumb
#define gpiolcd_drm_buffer_delete drm_client_buffer_delete
#endif

/* A client's restore callback has gained "force", in stable kernels too, so go by its type. */
#define gpiolcd_drm_restore_op(plain, with_force)					\
	__builtin_choose_expr(__same_type(typeof_member(struct drm_client_funcs, restore),	\
					  int (*)(struct drm_client_dev *)), plain, with_force)

static inline void gpiolcd_hrtimer_setup(struct hrtimer *timer,
					 enum hrtimer_restart (*function)(struct hrtimer *))
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
}

#endif

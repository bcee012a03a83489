/* SPDX-License-Identifier: GPL-2.0-only */
/* A small DRM client. */
#ifndef LCDTEST_KMS_H
#define LCDTEST_KMS_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>

#include "lcdtest.h"

struct kms {
	int fd;
	uint32_t crtc, connector, plane;
	struct drm_mode_modeinfo mode;
	unsigned int width_mm, height_mm;
};

struct kms_buffer {
	uint32_t id, format, pitch;
	uint8_t *map;
	size_t size;
	unsigned int width, height;
	uint32_t handle;
};

/* One atomic commit: @buffer from (@x, @y) on, with @clip_count damage clips. */
struct kms_view {
	const struct kms_buffer *buffer;
	unsigned int x, y;
	const struct drm_mode_rect *clips;
	unsigned int clip_count;
	uint32_t flags;
};

/* These return false if the device refuses, as it does once it is unplugged. */
bool kms_open(struct kms *kms, const char *node);
bool kms_create_buffer(const struct kms *kms, struct kms_buffer *buffer, uint32_t format);
bool kms_create_sized_buffer(const struct kms *kms, struct kms_buffer *buffer, uint32_t format,
			     unsigned int width, unsigned int height);
/* With no @buffer, switches the CRTC off. */
bool kms_set_mode(const struct kms *kms, const struct kms_buffer *buffer);
/* Returns when the flip has completed. */
bool kms_flip(const struct kms *kms, const struct kms_buffer *buffer);
bool kms_dirty(const struct kms *kms, const struct kms_buffer *buffer,
	       const struct drm_clip_rect *clips, unsigned int count);
bool kms_set_dpms(const struct kms *kms, bool on);
/* The CRTC must have its mode. With no buffer in @view, switches the plane off. */
bool kms_commit(const struct kms *kms, const struct kms_view *view);
/* Sets or takes away the mode in one atomic commit, which leaves the plane alone. */
bool kms_commit_crtc(const struct kms *kms, bool on);
/* Waits for @count vblanks, or just asks for the last one. */
bool kms_wait_vblank(const struct kms *kms, unsigned int count,
		     struct drm_wait_vblank_reply *reply);
/* Waits for an event of any kind. */
bool kms_read_event(const struct kms *kms, struct drm_event_vblank *event, int timeout_ms);

/* Takes a struct kms_buffer; for test_defer(). */
void kms_unmap(const void *buffer);
/* A picture has a byte, 0 or 1, for each pixel of the buffer. */
void kms_draw(const struct kms_buffer *buffer, const uint8_t *picture);

#endif

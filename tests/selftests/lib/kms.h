/* SPDX-License-Identifier: GPL-2.0-only */
/* A small DRM client. */
#ifndef LCDTEST_KMS_H
#define LCDTEST_KMS_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>

#include "lcdtest.h"

struct kms {
	int fd;
	uint32_t crtc, connector;
	struct drm_mode_modeinfo mode;
	unsigned int width_mm, height_mm;
};

struct kms_buffer {
	uint32_t id, format, pitch;
	uint8_t *map;
	size_t size;
};

/* These return false if the device refuses, as it does once it is unplugged. */
bool kms_open(struct kms *kms, const char *node);
bool kms_create_buffer(const struct kms *kms, struct kms_buffer *buffer, uint32_t format);
/* With no @buffer, switches the CRTC off. */
bool kms_set_mode(const struct kms *kms, const struct kms_buffer *buffer);
/* Returns when the flip has completed. */
bool kms_flip(const struct kms *kms, const struct kms_buffer *buffer);
bool kms_dirty(const struct kms *kms, const struct kms_buffer *buffer,
	       const struct drm_clip_rect *clips, unsigned int count);
bool kms_set_dpms(const struct kms *kms, bool on);

/* A picture has a byte, 0 or 1, for each pixel. */
void kms_draw(const struct kms *kms, const struct kms_buffer *buffer, const uint8_t *picture);

#endif

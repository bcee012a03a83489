// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"

bool kms_open(struct kms *kms, const char *node)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&kms->crtc, .count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&kms->connector, .count_connectors = 1,
	};
	struct drm_mode_get_connector connector = {
		.modes_ptr = (uintptr_t)&kms->mode, .count_modes = 1,
	};

	kms->fd = open(node, O_RDWR);
	if (kms->fd < 0 || ioctl(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources))
		return false;

	connector.connector_id = kms->connector;
	if (ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector))
		return false;
	kms->width_mm = connector.mm_width;
	kms->height_mm = connector.mm_height;
	return connector.count_modes == 1;
}

static unsigned int depth_of(uint32_t format)
{
	return format == DRM_FORMAT_R1 ? 1 : format == DRM_FORMAT_RGB565 ? 16 : 32;
}

bool kms_create_buffer(const struct kms *kms, struct kms_buffer *buffer, uint32_t format)
{
	struct drm_mode_create_dumb dumb = {
		.width = kms->mode.hdisplay, .height = kms->mode.vdisplay, .bpp = depth_of(format),
	};
	struct drm_mode_fb_cmd2 frame = {
		.width = dumb.width, .height = dumb.height, .pixel_format = format,
	};
	struct drm_mode_map_dumb map = { };

	if (ioctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return false;
	frame.handles[0] = dumb.handle;
	frame.pitches[0] = dumb.pitch;
	map.handle = dumb.handle;
	if (ioctl(kms->fd, DRM_IOCTL_MODE_ADDFB2, &frame) ||
	    ioctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return false;

	*buffer = (struct kms_buffer) {
		frame.fb_id, format, dumb.pitch,
		mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd, map.offset),
		dumb.size,
	};
	return buffer->map != MAP_FAILED;
}

bool kms_set_mode(const struct kms *kms, const struct kms_buffer *buffer)
{
	struct drm_mode_crtc crtc = {
		.set_connectors_ptr = (uintptr_t)&kms->connector,
		.count_connectors = !!buffer,
		.crtc_id = kms->crtc,
		.fb_id = buffer ? buffer->id : 0,
		.mode_valid = !!buffer,
		.mode = kms->mode,
	};

	return !ioctl(kms->fd, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

bool kms_flip(const struct kms *kms, const struct kms_buffer *buffer)
{
	struct drm_mode_crtc_page_flip flip = { kms->crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT };
	struct pollfd waiter = { kms->fd, POLLIN };
	struct drm_event_vblank event;

	return !ioctl(kms->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip) && poll(&waiter, 1, 10000) == 1 &&
	       read(kms->fd, &event, sizeof(event)) == sizeof(event) &&
	       event.base.type == DRM_EVENT_FLIP_COMPLETE;
}

bool kms_dirty(const struct kms *kms, const struct kms_buffer *buffer,
	       const struct drm_clip_rect *clips, unsigned int count)
{
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = buffer->id, .num_clips = count, .clips_ptr = (uintptr_t)clips,
	};

	return !ioctl(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

bool kms_set_dpms(const struct kms *kms, bool on)
{
	uint32_t ids[16];
	uint64_t values[16];
	struct drm_mode_obj_get_properties list = {
		(uintptr_t)ids, (uintptr_t)values, ARRAY_SIZE(ids), kms->connector,
	};

	if (ioctl(kms->fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list))
		return false;
	for (unsigned int i = 0; i < list.count_props && i < ARRAY_SIZE(ids); i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };
		struct drm_mode_connector_set_property set = {
			on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF, ids[i], kms->connector,
		};

		if (!ioctl(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, &property) &&
		    !strcmp(property.name, "DPMS"))
			return !ioctl(kms->fd, DRM_IOCTL_MODE_SETPROPERTY, &set);
	}
	return false;
}

void kms_draw(const struct kms *kms, const struct kms_buffer *buffer, const uint8_t *picture)
{
	unsigned int bytes = depth_of(buffer->format) / 8;

	memset(buffer->map, 0, buffer->size);
	for (unsigned int y = 0; y < kms->mode.vdisplay; y++) {
		uint8_t *row = buffer->map + y * buffer->pitch;

		for (unsigned int x = 0; x < kms->mode.hdisplay; x++, picture++) {
			if (bytes)
				memset(row + x * bytes, *picture ? 0xff : 0, bytes);
			else
				row[x / 8] |= *picture << (7 - x % 8);
		}
	}
}

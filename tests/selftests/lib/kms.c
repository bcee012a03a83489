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
	struct drm_mode_get_plane_res planes = { (uintptr_t)&kms->plane, 1 };
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };

	kms->fd = open(node, O_RDWR);
	if (kms->fd < 0 || ioctl(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources) ||
	    ioctl(kms->fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic) ||
	    ioctl(kms->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes))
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
	return kms_create_sized_buffer(kms, buffer, format, kms->mode.hdisplay, kms->mode.vdisplay);
}

bool kms_create_sized_buffer(const struct kms *kms, struct kms_buffer *buffer, uint32_t format,
			     unsigned int width, unsigned int height)
{
	struct drm_mode_create_dumb dumb = {
		.width = width, .height = height, .bpp = depth_of(format),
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
		dumb.size, width, height, dumb.handle,
	};
	return buffer->map != MAP_FAILED;
}

void kms_unmap(const void *argument)
{
	const struct kms_buffer *buffer = argument;

	munmap(buffer->map, buffer->size);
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

bool kms_read_event(const struct kms *kms, struct drm_event_vblank *event, int timeout_ms)
{
	struct pollfd waiter = { kms->fd, POLLIN };

	return poll(&waiter, 1, timeout_ms) == 1 &&
	       read(kms->fd, event, sizeof(*event)) == sizeof(*event);
}

bool kms_flip(const struct kms *kms, const struct kms_buffer *buffer)
{
	struct drm_mode_crtc_page_flip flip = { kms->crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT };
	struct drm_event_vblank event;

	return !ioctl(kms->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip) &&
	       kms_read_event(kms, &event, 10000) && event.base.type == DRM_EVENT_FLIP_COMPLETE;
}

bool kms_wait_vblank(const struct kms *kms, unsigned int count, struct drm_wait_vblank_reply *reply)
{
	union drm_wait_vblank wait = { .request = { _DRM_VBLANK_RELATIVE, count } };
	bool worked = !ioctl(kms->fd, DRM_IOCTL_WAIT_VBLANK, &wait);

	*reply = wait.reply;
	return worked;
}

bool kms_dirty(const struct kms *kms, const struct kms_buffer *buffer,
	       const struct drm_clip_rect *clips, unsigned int count)
{
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = buffer->id, .num_clips = count, .clips_ptr = (uintptr_t)clips,
	};

	return !ioctl(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

/* Gives 0, which no ioctl accepts, if @object has no such property. */
static uint32_t find_property(const struct kms *kms, uint32_t object, const char *name)
{
	uint32_t ids[32];
	uint64_t values[32];
	struct drm_mode_obj_get_properties list = {
		(uintptr_t)ids, (uintptr_t)values, ARRAY_SIZE(ids), object,
	};

	if (ioctl(kms->fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list))
		return 0;
	for (unsigned int i = 0; i < list.count_props && i < ARRAY_SIZE(ids); i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		if (!ioctl(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, &property) &&
		    !strcmp(property.name, name))
			return ids[i];
	}
	return 0;
}

bool kms_set_dpms(const struct kms *kms, bool on)
{
	struct drm_mode_connector_set_property set = {
		on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF,
		find_property(kms, kms->connector, "DPMS"), kms->connector,
	};

	return !ioctl(kms->fd, DRM_IOCTL_MODE_SETPROPERTY, &set);
}

static bool commit_plane(const struct kms *kms, const struct kms_view *view, uint32_t damage)
{
	static const char * const names[] = {
		"FB_ID", "CRTC_ID", "SRC_X", "SRC_Y", "SRC_W", "SRC_H", "CRTC_W", "CRTC_H",
		"FB_DAMAGE_CLIPS",
	};
	uint64_t width = kms->mode.hdisplay, height = kms->mode.vdisplay;
	uint64_t values[] = {
		view->buffer ? view->buffer->id : 0, view->buffer ? kms->crtc : 0,
		view->x << 16, view->y << 16, width << 16, height << 16, width, height, damage,
	};
	uint32_t ids[ARRAY_SIZE(names)], count = ARRAY_SIZE(names);
	struct drm_mode_atomic commit = {
		view->flags, 1, (uintptr_t)&kms->plane, (uintptr_t)&count, (uintptr_t)ids,
		(uintptr_t)values,
	};

	for (size_t i = 0; i < count; i++)
		ids[i] = find_property(kms, kms->plane, names[i]);
	return !ioctl(kms->fd, DRM_IOCTL_MODE_ATOMIC, &commit);
}

bool kms_commit(const struct kms *kms, const struct kms_view *view)
{
	struct drm_mode_create_blob blob = {
		(uintptr_t)view->clips, view->clip_count * sizeof(*view->clips),
	};
	bool worked;

	if (!view->clip_count)
		return commit_plane(kms, view, 0);
	if (ioctl(kms->fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob))
		return false;
	worked = commit_plane(kms, view, blob.blob_id);
	ioctl(kms->fd, DRM_IOCTL_MODE_DESTROYPROPBLOB, &blob.blob_id);
	return worked;
}

bool kms_commit_crtc(const struct kms *kms, bool on)
{
	struct drm_mode_create_blob mode = { (uintptr_t)&kms->mode, sizeof(kms->mode) };
	bool made = !ioctl(kms->fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &mode);
	uint32_t objects[] = { kms->crtc, kms->connector }, counts[] = { 2, 1 };
	uint32_t ids[] = {
		find_property(kms, kms->crtc, "ACTIVE"), find_property(kms, kms->crtc, "MODE_ID"),
		find_property(kms, kms->connector, "CRTC_ID"),
	};
	uint64_t values[] = { on, on ? mode.blob_id : 0, on ? kms->crtc : 0 };
	struct drm_mode_atomic commit = {
		DRM_MODE_ATOMIC_ALLOW_MODESET, ARRAY_SIZE(objects), (uintptr_t)objects,
		(uintptr_t)counts, (uintptr_t)ids, (uintptr_t)values,
	};

	return made && !ioctl(kms->fd, DRM_IOCTL_MODE_ATOMIC, &commit);
}

void kms_draw(const struct kms_buffer *buffer, const uint8_t *picture)
{
	unsigned int bytes = depth_of(buffer->format) / 8;

	memset(buffer->map, 0, buffer->size);
	for (unsigned int y = 0; y < buffer->height; y++) {
		uint8_t *row = buffer->map + y * buffer->pitch;

		for (unsigned int x = 0; x < buffer->width; x++, picture++) {
			if (bytes)
				memset(row + x * bytes, *picture ? 0xff : 0, bytes);
			else
				row[x / 8] |= *picture << (7 - x % 8);
		}
	}
}

// SPDX-License-Identifier: GPL-2.0-only
/* The DRM front end: one plane, CRTC and connector, with the glass's size as the only mode. */

#include <linux/cleanup.h>
#include <linux/dma-direction.h>
#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "drm-compat.h"
#include "drm.h"
#include "graphic.h"

/* The panels have no frame rate; this is what clients should pace themselves by. */
#define NOMINAL_HZ	30

struct gpiolcd_drm {
	struct drm_device device;
	struct gpiolcd_graphic *graphic;	/* valid only within drm_dev_enter() */
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_connector connector;
};

static const u32 gpiolcd_drm_formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1 };

static struct gpiolcd_drm *to_gpiolcd_drm(struct drm_device *device)
{
	return container_of(device, struct gpiolcd_drm, device);
}

static int gpiolcd_plane_check(struct drm_plane *plane, gpiolcd_drm_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

/* A framebuffer has just the mode's size, so its coordinates are the image's. */
static void gpiolcd_plane_draw(struct gpiolcd_graphic *graphic, struct drm_plane_state *old,
			       struct drm_plane_state *state)
{
	u32 format = state->fb->format->format;
	const struct gpiolcd_image image = {
		.pixels = to_drm_shadow_plane_state(state)->data[0].vaddr,
		.pitch = state->fb->pitches[0],
		.format = format == DRM_FORMAT_R1 ? GPIOLCD_MONO_MSB :
			  format == DRM_FORMAT_RGB565 ? GPIOLCD_RGB565 : GPIOLCD_XRGB8888,
	};
	struct drm_atomic_helper_damage_iter clips;
	struct drm_rect clip;

	guard(mutex)(&graphic->panel.lock);

	drm_atomic_helper_damage_iter_init(&clips, old, state);
	drm_atomic_for_each_plane_damage(&clips, &clip) {
		const struct gpiolcd_rect rect = { clip.x1, clip.y1, clip.x2, clip.y2 };

		gpiolcd_canvas_draw(&graphic->canvas, &image, &rect);
		cond_resched();
	}
}

static void gpiolcd_plane_update(struct drm_plane *plane, gpiolcd_drm_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	int cookie;

	if (!state->fb || !drm_dev_enter(plane->dev, &cookie))
		return;

	if (!drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE)) {
		gpiolcd_plane_draw(to_gpiolcd_drm(plane->dev)->graphic,
				   drm_atomic_get_old_plane_state(commit, plane), state);
		drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
	}

	drm_dev_exit(cookie);
}

static const struct drm_plane_helper_funcs gpiolcd_plane_helpers = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = gpiolcd_plane_check,
	.atomic_update = gpiolcd_plane_update,
};

static const struct drm_plane_funcs gpiolcd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status gpiolcd_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_gpiolcd_drm(crtc->dev)->mode);
}

static int gpiolcd_crtc_check(struct drm_crtc *crtc, gpiolcd_drm_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	return state->enable && !state->plane_mask ? -EINVAL : 0;
}

/* Runs for every commit, also one that only switches the CRTC on or off. */
static void gpiolcd_crtc_flush(struct drm_crtc *crtc, gpiolcd_drm_commit *commit)
{
	struct gpiolcd_graphic *graphic = to_gpiolcd_drm(crtc->dev)->graphic;
	int cookie;

	if (!drm_dev_enter(crtc->dev, &cookie))
		return;

	scoped_guard(mutex, &graphic->panel.lock)
		graphic->blanked = !drm_atomic_get_new_crtc_state(commit, crtc)->active;
	gpiolcd_panel_update_aside(&graphic->panel);

	drm_dev_exit(cookie);
}

static const struct drm_crtc_helper_funcs gpiolcd_crtc_helpers = {
	.mode_valid = gpiolcd_crtc_mode_valid,
	.atomic_check = gpiolcd_crtc_check,
	.atomic_flush = gpiolcd_crtc_flush,
};

static const struct drm_crtc_funcs gpiolcd_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.destroy = drm_crtc_cleanup,
};

static int gpiolcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_gpiolcd_drm(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs gpiolcd_connector_helpers = {
	.get_modes = gpiolcd_connector_get_modes,
};

static const struct drm_connector_funcs gpiolcd_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.destroy = drm_connector_cleanup,
};

static const struct drm_mode_config_funcs gpiolcd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(gpiolcd_drm_fops);

static const struct drm_driver gpiolcd_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	GPIOLCD_DRM_FBDEV_OPS
	GPIOLCD_DRM_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &gpiolcd_drm_fops,
	.name = KBUILD_MODNAME,
	.desc = "LCD module on GPIO lines",
	.major = 1,
};

static int gpiolcd_drm_init_pipe(struct gpiolcd_drm *drm)
{
	struct drm_device *device = &drm->device;
	struct drm_encoder *encoder;
	int ret;

	ret = drm_universal_plane_init(device, &drm->plane, 0, &gpiolcd_plane_funcs,
				       gpiolcd_drm_formats, ARRAY_SIZE(gpiolcd_drm_formats), NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&drm->plane, &gpiolcd_plane_helpers);
	drm_plane_enable_fb_damage_clips(&drm->plane);

	ret = drm_crtc_init_with_planes(device, &drm->crtc, &drm->plane, NULL, &gpiolcd_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&drm->crtc, &gpiolcd_crtc_helpers);

	encoder = drmm_plain_encoder_alloc(device, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (IS_ERR(encoder))
		return PTR_ERR(encoder);
	encoder->possible_crtcs = drm_crtc_mask(&drm->crtc);

	ret = drm_connector_init(device, &drm->connector, &gpiolcd_connector_funcs,
				 DRM_MODE_CONNECTOR_DPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&drm->connector, &gpiolcd_connector_helpers);

	ret = drm_connector_attach_encoder(&drm->connector, encoder);
	if (ret)
		return ret;

	/* This cannot report that it ran out of memory. */
	drm_mode_config_reset(device);

	return drm->plane.state && drm->crtc.state && drm->connector.state ? 0 : -ENOMEM;
}

static void gpiolcd_drm_unplug(void *device)
{
	drm_dev_unplug(device);
	drm_atomic_helper_shutdown(device);
}

/* Offers a started panel as /dev/dri/cardN and /dev/fbN, until its device is unbound. */
int gpiolcd_drm_register(struct gpiolcd_graphic *graphic)
{
	unsigned int width = gpiolcd_image_width(&graphic->canvas);
	unsigned int height = gpiolcd_image_height(&graphic->canvas);
	struct device *dev = graphic->panel.dev;
	struct drm_mode_config *config;
	struct gpiolcd_drm *drm;
	int ret;

	drm = devm_drm_dev_alloc(dev, &gpiolcd_drm_driver, struct gpiolcd_drm, device);
	if (IS_ERR(drm))
		return PTR_ERR(drm);
	drm->graphic = graphic;
	drm->mode = (struct drm_display_mode) {
		DRM_MODE_INIT(NOMINAL_HZ, width, height, graphic->width_mm, graphic->height_mm)
	};

	ret = drmm_mode_config_init(&drm->device);
	if (ret)
		return ret;

	config = &drm->device.mode_config;
	config->min_width = width;
	config->max_width = width;
	config->min_height = height;
	config->max_height = height;
	config->preferred_depth = 24;
	config->funcs = &gpiolcd_mode_config_funcs;

	ret = gpiolcd_drm_init_pipe(drm) ?: drm_dev_register(&drm->device, 0);
	if (ret)
		return ret;

	/* The event sets the mode; else only a console would make /dev/fbN show. */
	gpiolcd_drm_fbdev_setup(&drm->device, graphic->depth == 16 ? 16 : 32);
	drm_kms_helper_hotplug_event(&drm->device);

	return devm_add_action_or_reset(dev, gpiolcd_drm_unplug, &drm->device);
}

/*
 * A DRM module that is loaded by hand takes the framebuffer module's nodes. If
 * a node asks for it by one of @drm_ids, udev loads it too, and then it must
 * not race the framebuffer module for the other nodes.
 */
bool gpiolcd_drm_may_bind(struct device *dev, const struct of_device_id *drm_ids)
{
	struct device_node *asker;

	if (of_match_node(drm_ids, dev->of_node))
		return true;

	asker = of_find_matching_node(NULL, drm_ids);
	of_node_put(asker);

	return !asker;
}

# SPDX-License-Identifier: GPL-2.0-only
#
# The front ends of a graphic panel. The DRM one offers a framebuffer too.
gpiolcd-fbdev := $(addprefix graphic/,fbdev fbdev-clip fbdev-mode)
gpiolcd-drm := $(gpiolcd-fbdev) $(addprefix graphic/,drm drm-client drm-plane drm-vblank)

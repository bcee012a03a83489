# SPDX-License-Identifier: GPL-2.0-only
#
# Stands in for Kconfig when building outside a kernel tree, where a missing
# option cannot be selected.

# An entry is an option, or the names that it has had, joined by "/".
gpiolcd-needs := OF GPIOLIB FB/FB_CORE FB_DEFERRED_IO FB_SYSMEM_FOPS/FB_SYS_FOPS \
		 FB_SYS_FILLRECT FB_SYS_COPYAREA FB_SYS_IMAGEBLIT
gpiolcd-drm-needs := DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER DRM_CLIENT/DRM_FBDEV_EMULATION

gpiolcd-has = $(strip $(foreach name,$(subst /, ,$(1)),$(CONFIG_$(name))))
gpiolcd-lacks = $(strip $(foreach option,$(1), \
	$(if $(call gpiolcd-has,$(option)),,CONFIG_$(firstword $(subst /, ,$(option))))))

# "make clean" reads no configuration.
ifdef CONFIG_MODULES
ifneq ($(call gpiolcd-lacks,$(gpiolcd-needs)),)
$(error gpiolcd needs a kernel built with $(call gpiolcd-lacks,$(gpiolcd-needs)))
endif

export CONFIG_GPIOLCD_KS0108_FB := m
export CONFIG_GPIOLCD_T6963_FB := m
export CONFIG_GPIOLCD_HD44780 := m

ifeq ($(call gpiolcd-lacks,$(gpiolcd-drm-needs)),)
export CONFIG_GPIOLCD_KS0108_DRM := m
export CONFIG_GPIOLCD_T6963_DRM := m
else
$(info gpiolcd: leaving out the DRM modules, for want of $(call gpiolcd-lacks,$(gpiolcd-drm-needs)))
endif
endif

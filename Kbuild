# SPDX-License-Identifier: GPL-2.0-only

ifdef KBUILD_EXTMOD
include $(src)/drivers/external.mk
endif

obj-m += $(patsubst $(src)/%Kbuild,%,$(wildcard $(src)/drivers/*/Kbuild))

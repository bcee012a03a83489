# SPDX-License-Identifier: GPL-2.0-only

ifdef KBUILD_EXTMOD
include $(src)/drivers/external.mk
endif

obj-m += drivers/hd44780/ drivers/ks0108/ drivers/t6963/

#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Raspberry Pi's kernels add custom_fb_num to struct fb_info, and no kernel that we can
# boot does. So build against headers that have it, and see that it is found and used.
KERNEL=6.12
# shellcheck source=tools/emu/common.sh
. "$(dirname "$0")/../../tools/emu/common.sh"

"$emu/fetch-kernel"
scratch=$work/fb-number/headers
rm -rf "$scratch"
mkdir -p "$scratch/usr/lib"
cp -al "$kernel/usr/src" "$scratch/usr"
cp -al "$kernel"/usr/lib/linux-kbuild* "$scratch/usr/lib"
headers=$scratch/$(readlink "$kernel/build")
sed -i "s|$kernel|$scratch|" "$headers/Makefile"
sed -i 's/^\tbool skip_vt_switch;/\tbool custom_fb_num;\n&/' "$scratch"/usr/src/*/include/linux/fb.h

modules=$(VARIANT=fb-number "$emu/build-modules" -C "$headers" KCFLAGS=-Werror \
	CONFIG_GPIOLCD_{KS0108_DRM,T6963_DRM,T6963_FB,HD44780}=)
set +e
# shellcheck source=tests/selftests/lib/ktap.sh
. "$checkout/tests/selftests/lib/ktap.sh"

check 'the module reads fb-number' grep -q fb-number "$modules/ks0108fb.ko"
check 'it has no need to ignore it' fails 1 '' grep -q 'fb-number needs' "$modules/ks0108fb.ko"
finish

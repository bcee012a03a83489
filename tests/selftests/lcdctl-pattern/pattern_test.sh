# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The test card looks different with each miswiring. The glasses are left in /out.
# shellcheck source=tests/selftests/lib/ktap.sh
. ../lib/ktap.sh

looks_like_no_other() {
	lcdctl pattern -p "$1"
	cp "/sys/kernel/debug/lcdsim/$1/glass" "/out/$1.pbm"
	same "$(md5sum /out/* | grep "$(md5sum <"/out/$1.pbm" | cut -d' ' -f1)" | cut -d/ -f3)" "$1.pbm"
}

modprobe -a ks0108fb t6963fb hd44780-auxdisplay
for panel in /sys/kernel/debug/lcdsim/*; do
	check "${panel##*/}" looks_like_no_other "${panel##*/}"
done
finish

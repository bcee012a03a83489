# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck source=tests/selftests/lib/ktap.sh
. ../lib/ktap.sh

devices=/sys/bus/platform/devices
sim=/sys/kernel/debug/lcdsim

# only MODULE PANEL...: load the module, and let it bind just those panels.
only() {
	local module=$1 panel

	shift
	echo 0 >/sys/bus/platform/drivers_autoprobe
	modprobe "$module"
	for panel; do
		[ -e "$devices/$panel/driver" ] || echo "$panel" >"/sys/bus/platform/drivers/$module/bind"
	done
}

unbind() {
	local panel

	for panel; do
		[ ! -e "$devices/$panel/driver" ] || echo "$panel" >"$devices/$panel/driver/unbind"
	done
}

# device PANEL graphics|misc
device() {
	echo "/dev/$(ls "$devices/$1/$2")"
}

# state PANEL NAME: one of the simulator's counters.
state() {
	awk -v name="$2" '$1 == name { print $2 }' "$sim/$1/state"
}

# pixels PANEL: the glass as rows of 0 and 1.
pixels() {
	tail -c "$(($(state "$1" width) * $(state "$1" height) / 8))" "$sim/$1/glass" | od -An -v -tu1 |
		awk -v pitch="$(($(state "$1" width) / 8))" '{
			for (i = 1; i <= NF; i++) {
				for (bit = 128; bit >= 1; bit /= 2)
					printf "%d", int($i / bit) % 2
				if (++bytes % pitch == 0)
					print ""
			}
		}'
}

lit() {
	pixels "$1" | tr -cd 1 | wc -c
}

# ram PANEL OFFSET COUNT
ram() {
	dd if="$sim/$1/ram" bs=1 skip="$2" count="$3" 2>/dev/null
}

# rows PANEL: the two rows of a 12x2, with a bar between.
rows() {
	echo "$(ram "$1" 0 12)|$(ram "$1" 64 12)"
}

# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck source=tests/selftests/lib/panels.sh
. ../lib/panels.sh

# function_of GPIO: by the pin controller's registers.
function_of() {
	awk -v pin="$1" '$2 == pin { for (i = 1; i < NF; i++) if ($i == "function") print $(i + 1) }' \
		/sys/kernel/debug/pinctrl/*gpio*/pins
}

is_bound() {
	[ -e "$devices/$1/driver" ]
}

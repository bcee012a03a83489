# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
#
# What this suite's scripts share. Its clock is exact, so times do not depend on the host.
# shellcheck source=tests/selftests/lib/panels.sh
. ../lib/panels.sh

export LC_ALL=C.UTF-8
panels='hd big raw ks kms t6 layer'

mkdir -p /dev/pts /run/gpiolcd /var/lock
[ -e /dev/pts/ptmx ] || mount -t devpts devpts /dev/pts
printf '%s\n' root:x:0:0::/:/bin/sh nobody:x:65534:65534::/:/bin/sh user:x:1000:44::/:/bin/sh >/etc/passwd
printf '%s\n' root:x:0: video:x:44: nogroup:x:65534: >/etc/group
ip link set lo up
only hd44780-auxdisplay hd big line raw
only ks0108fb ks polled
only ks0108drm kms
only t6963fb t6 layer
# As udev's rules have it.
chmod 666 /dev/ptmx /dev/null
chgrp video /dev/lcd* /dev/fb*
chmod 660 /dev/lcd* /dev/fb*

# In hundredths of a second.
now() {
	awk '{ printf "%d", $1 * 100 }' /proc/uptime
}

# between LEAST VALUE MOST
between() {
	echo "$2 should be from $1 to $3"
	[ "$2" -ge "$1" ] && [ "$2" -le "$3" ]
}

# status PROCESS FIELD
status() {
	awk -v field="$2:" '$1 == field { print $2 }' "/proc/$1/status"
}

# sleeps PROCESS: it does not wake at all.
sleeps() {
	local before

	sleep 1
	before=$(cat "/proc/$1"/task/*/schedstat; status "$1" voluntary_ctxt_switches)
	sleep 5
	same "$(cat "/proc/$1"/task/*/schedstat; status "$1" voluntary_ctxt_switches)" "$before"
}

# row PANEL NUMBER: of a character panel with up to four rows of 20.
row() {
	ram "$1" $(($2 % 2 * 64 + ($2 >= 2) * 20)) "$(state "$1" columns)" | sed 's/ *$//'
}

row_is() {
	same "$(row "$1" "$2")" "$3"
}

# dots_are PANEL COLUMN ROW COLUMNS ROWS WANT: WANT has spaces between its rows.
dots_are() {
	same "$(dots "$1" "$2" "$3" "$4" "$5" | xargs)" "$6"
}

# repeat COUNT WORD
repeat() {
	yes "$2" | head -n "$1" | xargs
}

# checks TEST...
checks() {
	for test; do
		check "$test" "$test"
	done
}

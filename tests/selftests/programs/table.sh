# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Tries each cell of a row of the manual's table of programs, on the panel "ks".
# table.bash is the host's half.
# shellcheck source=tests/selftests/lib/ktap.sh
. ../lib/ktap.sh

glass=/sys/kernel/debug/lcdsim/ks/glass
export HOME=/tmp XDG_RUNTIME_DIR=/run LC_ALL=C.UTF-8
mkdir -p /dev/pts /dev/shm /var/log /var/lib/xkb
mount -t devpts devpts /dev/pts
echo root:x:0:0::/tmp:/bin/sh >/etc/passwd
# Debian picks some libraries by links that only an installation makes.
LD_LIBRARY_PATH=$(echo /usr/lib/*/blas /usr/lib/*/lapack | tr ' ' :)
export LD_LIBRARY_PATH

# A program may have its own.
looks_right() {
	cmp -s card.want $glass
}

# Ends all that inherited the mark, since some of the programs leave their session.
end_marked() {
	grep -las TRIED=yes /proc/[0-9]*/environ | cut -d/ -f3 | while read -r pid; do
		kill -KILL "$pid" 2>/dev/null || true
	done
	sleep 1
}

# try DEPTH|drm yes|no FUNCTION: the function gets the device and the depth.
try() {
	local module=ks0108fb device=/dev/fb0 found=no

	[ "$1" != drm ] || module=ks0108drm device=/dev/dri/card0
	modprobe $module
	[ "$1" = drm ] || fbset -fb $device -depth "$1"
	(export TRIED=yes && "$3" $device "$1") >/tmp/said 2>&1 &
	for _ in $(seq 25); do
		sleep 1
		! looks_right || { found=yes && break; }
	done
	cat $glass >"/out/$3-$1.pbm"
	end_marked
	kill -KILL $! 2>/dev/null || true
	wait
	tail -n 30 /tmp/said | tee "/out/$3-$1.log"
	rmmod $module
	rm -f /dev/dri/card0
	same $found "$2"
}

# try_row PROGRAM FUNCTION
try_row() {
	local program=$1 function=$2 output

	# shellcheck disable=SC2046
	set -- $(awk -v program="$program" '$1 == program && $2 ~ /^(yes|no|\\-)$/ {
		print $2, $3, $4, $5 }' programs.rst)
	check "$program has a row" same $# 4
	for output in 1 16 32 drm; do
		[ "$1" = '\-' ] || check "$program on $output: $1" try $output "$1" "$function"
		shift
	done
}

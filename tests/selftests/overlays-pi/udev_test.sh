# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# As at boot: Debian's udev loads the right modules, and applies the rules.
# shellcheck source=tests/selftests/lib/panels.sh
. ../lib/panels.sh

video_group=44

# linked PANEL KIND FOLDER: the link leads to the device under that folder in sysfs.
linked() {
	local device

	device=$(readlink -f "/dev/gpiolcd/$1-$2")
	ls -d "$devices/$1/$3/${device##*/}"
	same "$(stat -c '%g %a' "$device")" "$video_group 660"
}

driver_is() {
	same "$(basename "$(readlink "$devices/$1/driver")")" "$2"
}

links_follow_the_panels() {
	local before order

	for order in 'left right' 'right left'; do
		before=$(readlink /dev/gpiolcd/left-fb)
		for panel in left right; do
			echo $panel >/sys/bus/platform/drivers/ks0108fb/unbind
		done
		udevadm settle
		[ ! -L /dev/gpiolcd/left-fb ]
		for panel in $order; do
			echo "$panel" >/sys/bus/platform/drivers/ks0108fb/bind
		done
		udevadm settle
		linked left fb graphics
		linked right fb graphics
	done
	[ "$(readlink /dev/gpiolcd/left-fb)" != "$before" ]
}

# Debian's other rules run programs that the guest lacks, and its defaults would
# hide whether ours give the group.
find /usr/lib/udev/rules.d -type f ! -name '*gpiolcd*' ! -name 80-drivers.rules -exec rm {} +
echo "video:x:$video_group:" >/etc/group
/usr/lib/systemd/systemd-udevd --daemon
for panel in left right layers small kms128 kms240; do
	udevadm trigger --action=add "$devices/$panel"
done
udevadm settle

check 'a KS0108 gets ks0108fb' driver_is left ks0108fb
check 'a KS0108 with drm gets ks0108drm' driver_is kms128 ks0108drm
check 'a T6963C gets t6963fb' driver_is layers t6963fb
check 'a T6963C with drm gets t6963drm' driver_is kms240 t6963drm
for link in 'left fb graphics' 'right fb graphics' 'layers fb graphics' 'layers text misc' \
	'small text misc' 'hd44780-aux text misc' 'kms128 card drm' 'kms128 fb graphics' \
	'kms240 card drm' 'kms240 text misc'; do
	# shellcheck disable=SC2086
	check "link: $link" linked $link
done
check 'links follow the panels when the numbers move' links_follow_the_panels
udevadm control --exit
finish

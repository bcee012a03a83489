# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# bl_pwm, judged by the registers that the kernel's PWM driver writes.
# shellcheck source=tests/selftests/overlays-claims/common.sh
. ./common.sh

registers=$(($(cat spare-memory) + 0x100000))

# high_for GPIO: how many thousandths of the time the pin is high, by the BCM2835's manual.
high_for() {
	local channel=$(($1 - 12)) control range data=0

	control=$(($(devmem "$registers") >> 8 * channel))
	range=$(devmem $((registers + 0x10 + 0x10 * channel)))
	[ $((control & 1)) = 0 ] || data=$(devmem $((registers + 0x14 + 0x10 * channel)))
	[ $((control & 0x10)) = 0 ] || data=$((range - data))
	echo $((1000 * data / range))
}

# becomes GPIO THOUSANDTHS
becomes() {
	sleep 0.5
	same "$(function_of "$1") $(high_for "$1")" "alt0 $2"
}

dim() {
	echo "$2" >"/sys/class/backlight/lcd-backlight$1/brightness"
}

blank() {
	echo "$1" >"$(echo "$devices"/t6963-lcd/graphics/fb*)/blank"
}

starts_at_full_brightness() {
	is_bound t6963-lcd
	same "$(cat /sys/class/backlight/lcd-backlight12/max_brightness)" 255
	becomes 12 1000
}

video_group_may_dim() {
	same "$(stat -c '%g %a' /sys/class/backlight/lcd-backlight12/brightness)" '44 664'
}

dims() {
	dim 12 51
	becomes 12 200
}

blanking_switches_it_off() {
	blank 1
	becomes 12 0
	dim 12 102
	becomes 12 0
	blank 0
	becomes 12 400
}

unbinding_switches_it_off() {
	rmmod t6963fb
	becomes 12 0
}

second_panel_has_its_own() {
	printf '\033[L+' >/dev/lcd
	dim 13 51
	becomes 13 800
	printf '\033[L-' >/dev/lcd
	becomes 13 1000
}

echo video:x:44: >/etc/group
/usr/lib/systemd/systemd-udevd --daemon
# The panels come first, and must wait for their backlights.
modprobe -a t6963fb hd44780-auxdisplay pwm_bl pwm-bcm2835
sleep 1
udevadm settle
udevadm control --exit
check 'the backlight starts at full brightness' starts_at_full_brightness
check 'the video group may dim it' video_group_may_dim
check 'it dims' dims
check 'a character panel has its own, active low' second_panel_has_its_own
check 'blanking switches it off, and keeps the brightness' blanking_switches_it_off
check 'unbinding switches it off' unbinding_switches_it_off
rmmod hd44780-auxdisplay
finish

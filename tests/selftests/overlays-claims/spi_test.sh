# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The default pins overlap SPI0. Whichever driver comes second is refused.
# shellcheck source=tests/selftests/overlays-claims/common.sh
. ./common.sh

spi=$(basename "$devices"/*204000.spi)

# load MODULE...: for this test.
load() {
	trap 'rmmod ks0108fb spi-bcm2835' EXIT
	dmesg -c >/dev/null
	modprobe -a "$@"
}

shared_pins_are() {
	same "$(function_of 9) $(function_of 10) $(function_of 11)" "$1 $1 $1"
}

panel_comes_first() {
	load ks0108fb spi-bcm2835
	shared_pins_are gpio_out
	is_bound ks0108-lcd
	fails 1 '' is_bound "$spi"
	contains "$(dmesg)" "gpio9 already requested by ks0108-lcd; cannot claim for $spi"
}

spi_comes_first() {
	load spi-bcm2835 ks0108fb
	shared_pins_are alt0
	is_bound "$spi"
	fails 1 '' is_bound ks0108-lcd
	contains "$(dmesg)" "gpio10 already requested by $spi; cannot claim for ks0108-lcd"
	fails 1 '' grep ks0108-lcd /sys/kernel/debug/pinctrl/*gpio*/pinmux-pins
}

unbinding_frees_the_pins() {
	load ks0108fb spi-bcm2835
	echo ks0108-lcd >"$devices/ks0108-lcd/driver/unbind"
	echo "$spi" >/sys/bus/platform/drivers/spi-bcm2835/bind
	shared_pins_are alt0
}

repeated_pin_is_refused() {
	load ks0108fb spi-bcm2835
	contains "$(dmesg)" 'twice: error -EBUSY: GPIO 22 is already in use for another line'
	echo ks0108-lcd >"$devices/ks0108-lcd/driver/unbind"
	fails 1 '' sh -c 'echo twice >/sys/bus/platform/drivers/ks0108fb/bind'
	grep '^pin 22 .*UNCLAIMED' /sys/kernel/debug/pinctrl/*gpio*/pinmux-pins
}

check 'SPI cannot take the pins of a panel' panel_comes_first
check 'a panel cannot take the pins of SPI' spi_comes_first
check 'unbinding frees the pins' unbinding_frees_the_pins
check 'a pin that is given twice is refused, and stays free' repeated_pin_is_refused
finish

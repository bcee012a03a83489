# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The shipped overlays, unchanged, on the emulated Pi's own GPIO and I2C controllers.
# shellcheck source=tests/selftests/lib/panels.sh
. ../lib/panels.sh

# The GPIOs of the header that are outputs, by the pin controller's registers.
driven_gpios() {
	awk '$2 < 28 && /function gpio_out/ { print $2 }' /sys/kernel/debug/pinctrl/*gpio*/pins
}

# Mainline's tree for the Pi 2 makes GPIO 6 an output.
driven_gpios >at-boot.pins

# drives MODULE NODE PANEL
drives() {
	local before device

	trap 'rmmod "$module"' EXIT
	module=$1
	modprobe "$module"
	same "$(driven_gpios)" "$(cut -d' ' -f2 "$3.pins" at-boot.pins | sort -nu)"

	before=$(cat "$devices/$2/statistics/bus_writes")
	device=$(find "$devices/$2/" -maxdepth 2 -name 'fb[0-9]*' -o -name 'lcd*')
	echo Hello | dd of="/dev/${device##*/}" conv=notrunc 2>/dev/null
	sleep 0.2
	[ "$(cat "$devices/$2/statistics/bus_writes")" -gt "$before" ]
}

# Nothing is on the emulated bus, so the panel can only say where it looked.
expander_is_on_the_header() {
	local bus

	modprobe i2c-bcm2835
	modprobe hd44780-auxdisplay
	bus=$(basename /sys/devices/platform/soc/*804000.i2c/i2c-*)
	rmmod hd44780-auxdisplay
	contains "$(dmesg | grep ' hd44780-aux-i2c: ')" "no expander answers at 0x27 on $bus"
}

check 'ks0108-lcd drives the pins of the manual' drives ks0108fb ks0108-lcd WG12864A
check 't6963-lcd drives the pins of the manual' drives t6963fb t6963-lcd WG24064A
check 'hd44780-aux drives the pins of the manual' drives hd44780-auxdisplay hd44780-aux WH1202A
check 'hd44780-aux-i2c puts its expander on the header' expander_is_on_the_header
finish

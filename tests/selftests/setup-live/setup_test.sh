# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# lcdctl setup on a running system, from a fresh config.txt to the glass. Each test goes on
# where the one before it ended.
# shellcheck source=tests/setup/guest.sh
. ../lib/system.sh

model=/sys/firmware/devicetree/base/model

# on_terminal COMMAND: it gets standard input as typed.
on_terminal() {
	script -qec "$1" /dev/null
}

first_row() {
	head -c 20 "$sim/$1/ram"
}

needs_root() {
	fails 1 'with sudo' su pi -c 'lcdctl setup wg12864b'
	contains "$(su pi -c 'lcdctl setup -n wg12864b')" +dtoverlay=ks0108-lcd
	cmp /tmp/fresh $config
}

shows_the_card_at_once() {
	same "$(lit glass)" 0
	contains "$(lcdctl setup wg12864b)" 'The test card is on ks0108-lcd (/dev/fb1)'
	shows_the_card glass
	udevadm settle
	contains "$(SUDO_USER=pi lcdctl doctor)" 'Every link holds'
}

second_run_changes_nothing() {
	cp $config /tmp/written
	lcdctl text other
	contains "$(lcdctl setup wg12864b)" 'already right'
	cmp /tmp/written $config
	cmp /tmp/fresh $config.lcdctl-backup
	shows_the_card glass
}

takes_new_parameters_at_once() {
	lcdctl setup wg12864b rotation=180
	fails 1 '' shows_the_card glass
	[ "$(lit glass)" -gt 100 ]
	same "$(wc -l </run/overlays)" 1
}

says_why_the_driver_refuses() {
	fails 1 'could not take it: error -EINVAL: display-width-pixels' lcdctl setup wg12864b 100x64
}

says_why_dtoverlay_refuses() {
	fails 0 'dtoverlay says: * Failed to apply' lcdctl setup wg12864b invert
}

removes() {
	lcdctl setup wg12864b
	lcdctl setup --remove
	cmp /tmp/fresh $config
	[ ! -e $devices/ks0108-lcd ]
}

switches_spi_off_if_allowed() {
	dtparam spi=on
	sed -i 's/^#dtparam=spi/dtparam=spi/' $config
	echo n | fails 1 'clashes with SPI' on_terminal 'lcdctl setup wg12864b'
	[ -e $devices/spi/driver ]
	echo y | on_terminal 'lcdctl setup wg12864b'
	shows_the_card glass
	lcdctl setup --remove
}

says_to_reboot_for_1_wire() {
	echo w1 >/sys/bus/platform/drivers/leds-gpio/bind
	echo dtoverlay=w1-gpio >>$config
	fails 0 'Reboot' lcdctl setup wg12864b --fix
	fails 0 'still holds GPIO 4' lcdctl setup wg12864b
	[ ! -e $devices/ks0108-lcd ]
	cp /tmp/fresh $config
}

# filters_hold 'MODEL' FILTER...: just those of the models' filters, each with SPI on below it.
filters_hold() {
	local filter found=

	trap 'umount $model' EXIT
	printf 'Raspberry Pi %s\0' "$1" >/tmp/model
	mount --bind /tmp/model $model
	shift
	for filter in pi0 pi0w pi02 pi1 pi2 pi3 pi3+ pi4 pi400 pi5 pi500 cm1 cm3 cm3+ cm4 cm4s cm5; do
		printf '[%s]\ndtoverlay=w1-gpio,for=%s\n' "$filter" "$filter"
	done >$config
	found=$(lcdctl setup -n wg12864b | sed -n 's/.*clashes.*for=\(.*\))\./\1/p' | xargs)
	cp /tmp/fresh $config
	same "$found" "$*"
}

a_dry_run_leaves_i2c_off() {
	dtparam i2c_arm=off
	fails 0 'cannot be searched' lcdctl setup -n backpack
	[ ! -e $devices/header_i2c_adapter/driver ]
}

does_not_guess_between_two_chips() {
	fails 1 'chips answer at 0x26, 0x3f' lcdctl setup backpack 20x4
	cmp /tmp/fresh $config
}

finds_the_address() {
	echo 'mute 1' >$sim/at0x26/control
	contains "$(lcdctl setup backpack 20x4)" 'at I2C address 0x3f'
	echo 'mute 0' >$sim/at0x26/control
	same "$(first_row at0x3f)" 1ABCDEFGHIJKLMNOPQR1
	contains "$(lcdctl setup backpack 20x4)" 'already right'
}

finds_a_second_backpack() {
	lcdctl setup backpack 20x4 node_name=second
	same "$(first_row at0x26)" 1ABCDEFGHIJKLMNOPQR1
	lcdctl setup --remove second
	lcdctl setup --remove
}

# The last answer is typed only once the glass has the codes.
asks_for_everything() {
	{
		printf '%s\n' 1 20x4 '' 3f
		for _ in $(seq 300); do
			[ "$(first_row at0x3f | od -An -N4 -tx1)" != ' 5c b2 e2 20' ] || { echo 2 && break; }
			sleep 0.2
		done
	} | on_terminal 'lcdctl setup'
	contains "$(cat $config)" addr=0x3f,rom=a02
	same "$(first_row at0x3f)" 1ABCDEFGHIJKLMNOPQR1
	lcdctl text 'é' -p hd44780-aux-i2c
	same "$(first_row at0x3f | od -An -N1 -tx1)" ' e9'
	contains "$(on_terminal 'lcdctl setup backpack 20x4' </dev/null)" 'already right'
}

cp $config /tmp/fresh
mkdir /dev/pts
mount -t devpts devpts /dev/pts
modprobe leds-gpio
dtparam spi=off
echo w1 >/sys/bus/platform/drivers/leds-gpio/unbind
start_system

check 'it takes root, but a dry run does not' needs_root
check 'one command shows the test card' shows_the_card_at_once
check 'a second run changes nothing' second_run_changes_nothing
check 'new parameters hold at once' takes_new_parameters_at_once
check 'it says why the driver refuses' says_why_the_driver_refuses
check 'it says why dtoverlay refuses' says_why_dtoverlay_refuses
check '--remove undoes it' removes
check 'it switches SPI off, if allowed' switches_spi_off_if_allowed
check 'it says to reboot for 1-Wire' says_to_reboot_for_1_wire
while IFS=: read -r name filters; do
	# shellcheck disable=SC2086
	check "the filters of a $name" filters_hold "$name" $filters
done <<-END
	Model B Plus Rev 1.2: pi1
	Zero W Rev 1.1: pi0 pi0w
	Zero 2 W Rev 1.0: pi0 pi0w pi02
	3 Model B Rev 1.2: pi3
	3 Model A Plus Rev 1.0: pi3 pi3+
	Compute Module 4 Rev 1.0: pi4 cm4
	400 Rev 1.0: pi4 pi400
	5 Model B Rev 1.0: pi5
END
check 'a dry run leaves I2C off' a_dry_run_leaves_i2c_off
check 'it does not guess between two chips' does_not_guess_between_two_chips
check "it finds a backpack's address" finds_the_address
check 'and that of a second one' finds_a_second_backpack
check 'on a terminal it asks for the panel, its size, address and ROM' asks_for_everything
udevadm control --exit
finish

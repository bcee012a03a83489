# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# "lcdctl wiring" on expanders that belong to their panel.
# shellcheck source=tests/selftests/lib/panels.sh
. ../lib/panels.sh

reads() {
	sed -n 's/^reads //p' "$sim/$1/state"
}

# lists PANEL PINS
lists() {
	same "$(lcdctl wiring -p "$1" |
		awk -v panel="$1" '$3 ~ /^i2c-/ && $7 == panel { printf "%s=%s ", $1, $4 }')" "$2 "
}

# finds PANEL GROUNDED-PINS OUTPUT
finds() {
	local before

	before=$(reads "$1")
	echo "$2" >"$sim/$1/expander/grounded"
	same "$(lcdctl wiring -p "$1" --check || true)" "$3"
	echo 0 >"$sim/$1/expander/grounded"
	same "$(reads "$1")" "$before"
}

# walks PANEL LEVELS...: the expander's pins at each of the first steps.
walks() {
	local panel=$1 levels

	shift
	rm -f /tmp/keys /tmp/prompts
	mkfifo /tmp/keys /tmp/prompts
	lcdctl wiring -p "$panel" --walk </tmp/keys >/tmp/prompts &
	exec 3>/tmp/keys 4</tmp/prompts
	read -r _ <&4
	read -r _ <&4
	for levels; do
		read -r _ <&4
		same $(($(cat "$sim/$panel/expander/levels"))) $((levels))
		echo >&3
	done
	exec 3>&-
	wait $!
}

modprobe hd44780-auxdisplay
modprobe ks0108fb
check 'lists the pins of a PCF8574' lists pcf 'RS=0 R/W=1 E=2 DB4=4 DB5=5 DB6=6 DB7=7 light=3'
check 'lists the pins of an MCP23008' lists mcp 'RS=1 E=2 DB4=3 DB5=4 DB6=5 DB7=6 light=7'
check 'lists the pins of an MCP23017' lists ks \
	'D/I=5 R/W=6 E=7 DB0=8 DB1=9 DB2=10 DB3=11 DB4=12 DB5=13 DB6=14 DB7=15 CS1=2 CS2=3 RST=4'
for panel in pcf mcp ks; do
	unbind $panel
	check "$panel is sound" finds $panel 0 'No lines are shorted.'
done
check 'finds a short on a PCF8574' finds pcf 0x20 'DB5 is shorted or strongly pulled to ground.'
check 'finds a short on an MCP23008' finds mcp 0x02 'RS is shorted or strongly pulled to ground.'
check 'finds a short on an MCP23017' finds ks 0x400 'DB2 is shorted or strongly pulled to ground.'
check 'walks a PCF8574' walks pcf 0x01 0x00 0x04 0x10
check 'walks an MCP23017' walks ks 0x30 0x10 0x90 0x110
check 'names a wrong address' fails 1 'on an expander that does not answer at 0x3f' \
	lcdctl wiring -p elsewhere
finish

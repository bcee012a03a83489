# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
#
# For the scripts of suites that call add_system().
# shellcheck source=tests/selftests/lib/panels.sh
. ../lib/panels.sh

config=/boot/firmware/config.txt

# What the package's scripts and the system's start do.
start_system() {
	printf '%s\n' root:x:0:0::/:/bin/sh pi:x:1000:1000::/:/bin/sh >/etc/passwd
	printf '%s\n' root:x:0: video:x:44:pi pi:x:1000: >/etc/group
	printf '#!/bin/sh\nexec "$@"\n' >/usr/bin/sudo
	chmod +x /usr/bin/sudo
	/usr/libexec/gpiolcd/boot-overlays install
	/usr/lib/systemd/systemd-udevd --daemon 2>/dev/null
}

# shows_the_card MODEL: of a 128x64, as the troubleshooting page pictures it.
shows_the_card() {
	tail -c 1024 "$sim/$1/glass" | cmp - card.bits
}

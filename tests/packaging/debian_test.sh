#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Install gpiolcd in two clean Debian roots: from a checkout in one, which also
# makes the package, and from that package in the other. The roots have the
# host's architecture, and DKMS cross-compiles for the emulated Pi's kernel.
# shellcheck source=tools/emu/common.sh
. "$(dirname "$0")/../../tools/emu/common.sh"

need mmdebstrap git uidmap
"$emu/fetch-kernel"
suite=${release%-backports}
architecture=$(dpkg --print-architecture)
"$emu/apt" "$suite" "$architecture" apt-cache policy >/dev/null

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/exchange/gpiolcd"
(cd "$checkout" && git ls-files -z --cached --others --exclude-standard |
	tar -c --null --ignore-failed-read -T -) | tar -x -C "$scratch/exchange/gpiolcd"
tar -cf "$scratch/headers.tar" -C "$kernel" --exclude='usr/lib/modules' \
	--exclude='usr/lib/linux-image-*' usr/src usr/lib

# in_root SCRIPT: run it in a new root, which has the kernel's headers and /exchange.
# shellcheck disable=SC2016
in_root() {
	local compiler=gcc-$triplet

	mmdebstrap --quiet --variant=apt --include="make,$compiler,binutils-multiarch" \
		--aptopt='APT::Install-Recommends "false"' --dpkgopt=force-unsafe-io \
		--customize-hook="tar-in $scratch/headers.tar /" \
		--customize-hook="copy-in $scratch/exchange /" \
		--customize-hook="chroot \"\$1\" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin \
			release=$(<"$kernel/release") moved_from=$kernel ARCH=$arch CROSS_COMPILE=$triplet- \
			bash /exchange/gpiolcd/tests/packaging/$1 >\"\$1/exchange/$1.log\" 2>&1 || true" \
		--customize-hook="sync-out /exchange $scratch/exchange" \
		--format=null "$suite" /dev/null "$cache/apt/$suite-$architecture/sources.list"
	cat "$scratch/exchange/$1.log"
}

# passes SCRIPT: shows its KTAP as a subtest.
passes() {
	local output

	output=$(in_root "$1")
	echo "    ${output//$'\n'/$'\n'    }" >&3
	grep -q '^1\.\.[1-9]' <<<"$output" && ! grep -q '^not ok' <<<"$output"
}

demo_runs_with() {
	ls "$scratch/exchange/$1"/{ks0108fb,t6963fb,hd44780-auxdisplay}.ko
	make -s -C "$checkout" demo MODULES="$scratch/exchange/$1"
}

set +e
exec 3>&1
# shellcheck source=tests/selftests/lib/ktap.sh
. "$checkout/tests/selftests/lib/ktap.sh"
check 'from a checkout' passes checkout.sh
check 'the demo, with the modules that DKMS built for the checkout' demo_runs_with checkout-modules
check 'from the package' passes package.sh
check 'the demo, with the modules that DKMS built for the package' demo_runs_with package-modules
finish

# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
#
# What every script of the harness shares: places, the kernels, and locking.
set -euo pipefail
shopt -s nullglob inherit_errexit

checkout=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
emu=$checkout/tools/emu
cache=$(realpath -m "${GPIOLCD_CACHE:-$HOME/.cache/gpiolcd}")
# Checkouts share downloads, but each has its own build products and logs.
work=$cache/work/$(printf %s "${checkout##*/}" | tr -c 'A-Za-z0-9' _)-$(cksum <<<"$checkout" | cut -d' ' -f1)

debian_kernels=(6.12 6.1 7.x armhf)
KERNEL=${KERNEL:-6.12}
export KERNEL

# Our builds must not inherit the variables of a make that started us.
unset MAKEFLAGS MFLAGS MAKELEVEL

note() {
	echo "$*" >&2
}

die() {
	note "${0##*/}: $*"
	exit 1
}

# need PACKAGE...: install these on the host.
need() {
	grep -qsx ID=debian /etc/os-release || die "this needs Debian 12 or later, whose kernels it runs.
On another system, use a Debian virtual machine or container:
    docker run -it -v \"\$PWD:/gpiolcd\" -w /gpiolcd debian:12
    apt-get update && apt-get install make"
	"$checkout/tools/install-packages" "$@"
}

# lock PATH: be the only user of PATH until this shell or subshell ends.
lock() {
	local fd

	mkdir -p "${1%/*}"
	exec {fd}>"$1.lock"
	flock -w 14400 "$fd" || die "gave up waiting for $1.lock"
}

# cached FOLDER COMMAND...: run COMMAND in a new FOLDER, unless that has succeeded before.
cached() (
	folder=$1
	shift
	[[ ! -e $folder/.complete ]] || exit 0
	lock "$folder"
	[[ ! -e $folder/.complete ]] || exit 0
	rm -rf "$folder"
	mkdir "$folder"
	cd "$folder"
	"$@"
	touch "$folder/.complete"
)

# Debian's release and architecture, and the metapackages' suffix.
release=bookworm
debian_arch=arm64
case $KERNEL in
6.12 | debug) flavour=6.12-arm64 ;;
6.1) flavour=arm64 ;;
7.x) flavour=arm64 release=trixie-backports ;;
armhf) flavour=6.12-armmp debian_arch=armhf ;;
*) die "no kernel named '$KERNEL': choose from ${debian_kernels[*]} debug" ;;
esac

if [[ $debian_arch == arm64 ]]; then
	arch=arm64 triplet=aarch64-linux-gnu board=bcm2837-rpi-3-b
	qemu=(qemu-system-aarch64 -M raspi3b)
else
	arch=arm triplet=arm-linux-gnueabihf board=bcm2836-rpi-2-b
	qemu=(qemu-system-arm -M raspi2b)
fi

kernel=$cache/kernels/$KERNEL
# Named after its recipe, so that an older cache gets the modules that were added since.
mainline=$kernel/mainline-$(cksum <"$emu/build-mainline" | cut -d' ' -f1)

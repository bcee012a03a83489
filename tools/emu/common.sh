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
# As Raspberry Pi's kernels for the Pi 5, for real time, and for the Pi 1 and Zero.
pi_like_kernels=(16k rt armv6)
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

# Debian's release and architecture, and its kernel's series (empty for the newest) and flavour.
release=bookworm debian_arch=arm64 series=6.12 flavour=arm64
case $KERNEL in
6.12 | debug) ;;
6.1) series=6.1 ;;
7.x) series='' release=trixie-backports ;;
armhf) flavour=armmp debian_arch=armhf ;;
16k) flavour=arm64-16k ;;
rt) flavour=rt-arm64 ;;
armv6) series=6.1 flavour=rpi debian_arch=armel ;;
*) die "no kernel named '$KERNEL': choose from ${debian_kernels[*]} ${pi_like_kernels[*]} debug" ;;
esac

# Linux gets "memory" megabytes. Stand-ins for hardware use the 16 at "spare_memory".
memory=896 spare_memory=0x3b000000
case $debian_arch in
arm64)
	arch=arm64 triplet=aarch64-linux-gnu board=bcm2837-rpi-3-b
	qemu=(qemu-system-aarch64 -M raspi3b)
	;;
armhf)
	arch=arm triplet=arm-linux-gnueabihf board=bcm2836-rpi-2-b
	qemu=(qemu-system-arm -M raspi2b)
	;;
armel)
	arch=arm triplet=arm-linux-gnueabi board=bcm2835-rpi-zero memory=432 spare_memory=0x1b000000
	qemu=(qemu-system-arm -M raspi0)
	;;
esac
# The Pi 3's cores have no pages of 16 KB. QEMU has the Pi 5's, but not its board.
if [[ $KERNEL == 16k ]]; then
	board=virt spare_memory=0x7b000000
	qemu=(qemu-system-aarch64 -M virt -cpu cortex-a76 -smp 4 -m 1G -nic none)
fi

kernel=$cache/kernels/$KERNEL
# Named after its recipe, so that an older cache gets the modules that were added since.
mainline=$kernel/mainline-$(cksum <"$emu/build-mainline" | cut -d' ' -f1)

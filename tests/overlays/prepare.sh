# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
#
# For the prepare() of guest suites that use the overlays or lcdctl. Overlays are
# merged in the order in which they are added here.

helpers=$checkout/tests/overlays

build_overlays() {
	need make cpp device-tree-compiler python3-libfdt
	make -s -C "$checkout" overlays BUILD="$results/build"
}

# add_file SUFFIX: the next overlay, from standard input.
add_file() {
	local earlier=(./*.dts ./*.dtbo)

	cat >"$((100 + ${#earlier[@]})).$1"
}

# add_shipped OVERLAY: unchanged.
add_shipped() {
	add_file dtbo <"$results/build/overlays/$1.dtbo"
}

# add_line LINE: what dtoverlay=LINE makes of it.
add_line() {
	"$helpers/dtoverlay.py" "$results/build/overlays" "$1" | add_file dts
}

# add_model PANEL NAME [MORE]: a simulated panel, wired as the manual says, in the
# place of the Pi's GPIO controller for the overlays that follow.
add_model() {
	{ "$helpers/manual.py" model "$1" "$2" && echo "${3-}"; } | add_file dts
}

# add_panel PANEL NAME [,PARAMETERS [MORE]]: the same, with the manual's dtoverlay= line.
add_panel() {
	add_model "$1" "$2" "${4-}"
	add_line "$("$helpers/manual.py" line "$1"),node_name=$2${3-}"
}

# build_lcdctl FOLDER GPIOD-RELEASE: with the static libgpiod of that release of Debian.
build_lcdctl() (
	sysroot=$cache/packages/$debian_arch-lcdctl-sysroot
	gpiod=$cache/packages/$debian_arch-gpiod-$2
	libraries=$sysroot/usr/lib/$triplet

	need make pkgconf "gcc-$triplet" "libc6-dev-$debian_arch-cross"
	cached "$sysroot" "$emu/unpack" --with-dependencies bookworm "$debian_arch" libgdk-pixbuf-2.0-dev
	cached "$gpiod" "$emu/unpack" "$2" "$debian_arch" libgpiod-dev
	export PKG_CONFIG_SYSROOT_DIR=$sysroot
	export PKG_CONFIG_LIBDIR=$gpiod/usr/lib/$triplet/pkgconfig:$libraries/pkgconfig:$sysroot/usr/share/pkgconfig
	lock "$1"
	make -s -C "$checkout" tools BUILD="$1" CC="$CC" CFLAGS="-O2 -Werror -I$gpiod/usr/include" \
		LDFLAGS="-s -L$gpiod/usr/lib/$triplet -Wl,--sysroot=$sysroot,-rpath-link,$libraries"
)

# add_lcdctl NAME GPIOD-RELEASE: needs packages=libgdk-pixbuf-2.0-0.
add_lcdctl() {
	local build=$work/lcdctl-$debian_arch-$2

	build_lcdctl "$build" "$2"
	cp "$build/lcdctl" "$guest/usr/bin/$1"
	# Only the tool that indexes file types needs this, and it would slow the boot down.
	rm -f "$guest/usr/lib/$triplet"/libicu*
}

index_file_types() {
	cp -r "$guest/usr/share/mime/packages" .
	PKGSYSTEM_ENABLE_FSYNC=0 update-mime-database . 2>/dev/null
}

# What the packages' own scripts would set up for "lcdctl show".
add_image_loaders() {
	need shared-mime-info
	cached "$cache/packages/mime-index" index_file_types
	rm -r "$guest/usr/share/mime/packages"
	cp "$cache/packages/mime-index/mime.cache" "$guest/usr/share/mime"
	find "$guest/usr/lib/$triplet"/gdk-pixbuf-2.0/*/loaders -type f \
		! -name '*-bmp.so' ! -name '*-gif.so' ! -name '*-pnm.so' -delete
	sed -i "1i /usr/lib/$triplet/gdk-pixbuf-2.0/gdk-pixbuf-query-loaders --update-cache" "$guest/job"
}

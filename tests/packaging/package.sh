# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# In a clean root: install, upgrade and purge the package.
# shellcheck source=tests/packaging/root.sh
. "$(dirname "$0")/root.sh"

installs() {
	apt-get install -qy /exchange/gpiolcd_"$1"_*.deb
	is_installed "$1" /usr
}

purges() {
	apt-get purge -qy gpiolcd
	is_gone
}

check 'install' installs "$version"
check 'completion' completes /usr
check 'make install leaves the package alone' fails 2 'with apt' make install
check 'upgrade' installs "$next_version"
keep_modules package-modules
check 'purge' purges
finish

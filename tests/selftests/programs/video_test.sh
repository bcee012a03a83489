# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck source=tests/selftests/programs/table.sh
. ./table.sh

run_mplayer() {
	mplayer -quiet -nosound -noconsolecontrols -vo "fbdev2:$1" card.y4m
}

run_mpv() {
	mpv --vo=drm --drm-device="$1" --no-audio --load-scripts=no --osc=no card.y4m
}

try_row MPlayer run_mplayer
try_row mpv run_mpv
finish

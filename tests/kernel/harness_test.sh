#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Each way in which a guest can go wrong fails the boot, and is named.
# shellcheck source=tools/emu/common.sh
. "$(dirname "$0")/../../tools/emu/common.sh"

scratch=$work/harness-test
rm -rf "$scratch"
"$emu/make-root" "$scratch/root" "$scratch/no-modules"
set +e
# shellcheck source=tests/selftests/lib/ktap.sh
. "$checkout/tests/selftests/lib/ktap.sh"

# boot JOB [OPTION...]
boot() {
	echo "$1" >"$scratch/root/job"
	"$emu/boot" "${@:2}" "$scratch/root" "$scratch/results"
}

check "a good job passes" boot 'echo kept >/out/file'
check "its files come back" grep -qx kept "$scratch/results/out/file"
check "a failed job fails" fails 1 'status 3' boot 'exit 3'
check "a warning fails" fails 1 'reported a bug' boot 'echo "WARNING: CPU: 0" >/dev/kmsg'
check "a missing panel fails" fails 1 'did not start' \
	boot 'echo "lcdsim-gpio: probe of ks_gpio failed with error -28" >/dev/kmsg'
check "a panic fails" fails 1 'Kernel panic' boot 'echo c >/proc/sysrq-trigger'
check "a hang fails" fails 1 'over 20 s' boot 'while :; do :; done' --timeout 20
finish

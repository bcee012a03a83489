#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The runner counts every way of not passing as a failure.
here=$(dirname "$0")
# shellcheck source=tests/selftests/lib/ktap.sh
. "$here/../selftests/lib/ktap.sh"

# counts "PASSED FAILED" LINE...
counts() {
	same "$(printf '%s\n' '=== begin program' "${@:2}" | awk -f "$here/../harness/tally.awk")" "$1"
}

check "passes" counts '2 0' 1..2 'ok 1 a' 'ok 2 b' '=== end 0'
check "a plan at the end" counts '1 0' 'ok 1 a' 1..1 '=== end 0'
check "a failure counts once" counts '1 1' 1..2 'ok 1 a' 'not ok 2 b' '=== end 1'
check "a skip" counts '0 1' 1..1 'ok 1 a # SKIP no tool' '=== end 0'
check "a missed plan" counts '1 1' 1..2 'ok 1 a' '=== end 0'
check "no plan" counts '1 1' 'ok 1 a' '=== end 0'
check "no tests" counts '0 1' 1..0 '=== end 0'
check "death after the last test" counts '1 1' 1..1 'ok 1 a' '=== end 139'
check "a hang" counts '1 1' 1..1 'ok 1 a'
finish

# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# KTAP for shell scripts: source this, call "check" for each test, then "finish".

tests=0
failures=0
echo 'KTAP version 1'

# check NAME COMMAND...: the command runs in a subshell, and the first of its steps
# that fails ends it. Its output shows only then.
check() {
	title=$1
	shift
	tests=$((tests + 1))
	# Not as the condition of an "if", which would switch "set -e" off.
	transcript=$(
		exec 2>&1
		set -e
		"$@"
		# Or bash 5.2 becomes the last step, and forgets a trap that the test has set.
		exit
	)
	# shellcheck disable=SC2181
	if [ $? = 0 ]; then
		echo "ok $tests $title"
	else
		printf '%s\n' "$transcript" | tail -n 40 | sed 's/^/# /'
		echo "not ok $tests $title"
		failures=$((failures + 1))
	fi
}

finish() {
	echo "1..$tests"
	[ "$failures" = 0 ]
}

# same FOUND EXPECTED
same() {
	[ "$1" = "$2" ] && return
	printf 'found:\n%s\nexpected:\n%s\n' "$1" "$2"
	return 1
}

# contains TEXT PART
contains() {
	case $1 in
	*"$2"*) return ;;
	esac
	printf 'found:\n%s\nwhich lacks:\n%s\n' "$1" "$2"
	return 1
}

# fails STATUS PART COMMAND...: the command ends with that status, and prints PART.
fails() {
	expected_status=$1 expected_part=$2 found_status=0
	shift 2
	found_output=$("$@" 2>&1) || found_status=$?
	contains "$found_output" "$expected_part" && same "$found_status" "$expected_status"
}

# SPDX-License-Identifier: GPL-2.0-only
#
# Reads the KTAP of run-programs and prints "PASSED FAILED". A skip is a
# failure, and so is a program that dies, tests nothing or misses its plan.

function fail(why) {
	failed++
	print "FAILED " program ": " why > "/dev/stderr"
}

function finish(status) {
	if (status == "")
		fail("did not finish")
	else if (!results)
		fail("ran no test, and ended with status " status)
	else if (results != planned)
		fail("planned " planned " tests but ran " results)
	else if (status != 0 && failed == failed_before)
		fail("ended with status " status)
	running = 0
}

/^=== begin / { program = $3; running = 1; planned = results = 0; failed_before = failed + 0 }
/^=== end / { finish($3) }
/^1\.\.[0-9]+/ { planned = substr($1, 4) + 0 }
/^(not )?ok( |$)/ {
	results++
	if (/^not/ || toupper($0) ~ /# *(SKIP|XFAIL|TODO)/)
		fail($0)
	else
		passed++
}

END {
	if (running)
		finish("")
	print passed + 0, failed + 0
}

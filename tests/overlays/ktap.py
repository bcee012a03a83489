# SPDX-License-Identifier: GPL-2.0-only
"""KTAP for the host's tests in Python."""

import re
import traceback


def same(found, expected):
    assert found == expected, f"found {found!r}, expected {expected!r}"


def run(tests):
    """Run each (name, function, argument...), and return whether any failed."""
    tests, failed = list(tests), False
    print(f"KTAP version 1\n1..{len(tests)}")
    for number, (name, function, *arguments) in enumerate(tests, 1):
        verdict = "ok"
        try:
            function(*arguments)
        except Exception:
            print(re.sub("(?m)^", "# ", traceback.format_exc().rstrip()))
            verdict, failed = "not ok", True
        print(verdict, number, " ".join(name.replace("#", "").split()), flush=True)
    return failed


def compare(results):
    """The same for each (name, found, expected)."""
    return run((name, same, found, expected) for name, found, expected in results)

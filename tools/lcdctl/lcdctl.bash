# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Completion for lcdctl. Commands, options and panels come from the program itself.

_lcdctl() {
	local current=$2 previous=$3 command=${COMP_WORDS[1]} words

	if ((COMP_CWORD == 1)); then
		words="--help --version $("$1" --help | awk '/^  [a-z]/ { print $1 }')"
	elif [[ $previous == -p || $previous == --panel ]]; then
		words=$("$1" list 2>/dev/null | awk '/^[^ ]/ { print $1 }')
	elif [[ $current == -* ]]; then
		words=$("$1" "$command" --help 2>/dev/null | grep -o -e '--[a-z-]*')
	elif [[ $command == show || $command == grab ]]; then
		compopt -o default 2>/dev/null
	fi
	mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$current")
}

complete -F _lcdctl lcdctl

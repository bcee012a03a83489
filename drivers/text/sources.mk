# SPDX-License-Identifier: GPL-2.0-only
gpiolcd-text := text/node text/text \
	$(addprefix text/terminal/,escape parser screen sequences slots unicode)

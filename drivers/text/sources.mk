# SPDX-License-Identifier: GPL-2.0-only
gpiolcd-text := $(addprefix text/,device escape node parser screen slots terminal unicode)

# SPDX-License-Identifier: GPL-2.0-only
#
# The targets for people. Kbuild reads the file named Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules clean
modules:
	@test -f '$(KDIR)/Makefile' || { \
		echo 'No kernel headers in $(KDIR): install them, or set KDIR.' >&2; \
		exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

clean:
	find drivers -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name modules.order \) -delete
	rm -rf build drivers/*/*-objects Module.symvers modules.order .*.cmd .module-common.o

# A DKMS source tree has neither of these.
-include packaging/packaging.mk
-include tests/tests.mk

# Needs SDCC, and a project with @tv/cli, @tv/board-saa55xx, @tv/firmware and vitest installed.
PART := saa5565
DRIVERS := $(dir $(shell node -p 'require.resolve("@tv/firmware")'))../c/drivers
CFLAGS := -mmcs51 --debug --Werror -I. -I$(DRIVERS)

main.ihx: main.rel rc5.rel
	sdcc $(CFLAGS) $^ -o $@

vpath %.c $(DRIVERS)
%.rel: %.c config.h chip.h
	sdcc $(CFLAGS) -c $< -o $@

chip.h:
	npx --no tv headers $(PART) -o $@

.PHONY: test
test: main.ihx
	NO_COLOR=1 npx --no vitest run --dir $(CURDIR)

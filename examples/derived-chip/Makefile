# Needs SDCC, and a project with @tv/cli, @tv/board-saa55xx, @tv/chassis and @tv/mcs51-core installed.
CFLAGS := -mmcs51 --debug --Werror
SET := ./chip.mjs --firmware main.ihx --input page.tti

main.ihx: main.rel report.rel
	sdcc $(CFLAGS) -Wl-r -Wl-bBANK4=0x48000 $^ -o $@

report.rel: CFLAGS += --codeseg BANK4 --constseg BANK4
%.rel: %.c chip.h
	sdcc $(CFLAGS) -c $< -o $@

chip.h: chip.mjs
	npx --no tv headers ./chip.mjs -o $@

.PHONY: run debug
run: main.ihx
	npx --no tv run $(SET) --seconds 2
debug: main.ihx
	npx --no tv debug $(SET)

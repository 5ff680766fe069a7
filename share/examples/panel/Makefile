# make                       converts what has changed
# make provision PORT=...    puts it on a display
MO ?= mo
OUT ?= build
PORT ?= emu:GLK240128-25
# A record, so not under $(OUT), which may be deleted at any time.
LOG ?= units.jsonl

$(OUT)/display/manifest.json: display.json
	$(MO) build $< -o $(@D) --depfile $(OUT)/display.d

.PHONY: provision
provision: $(OUT)/display/manifest.json
	$(MO) provision $< -p $(PORT) --log $(LOG)

-include $(OUT)/display.d

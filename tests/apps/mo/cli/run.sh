# `mo run` and `mo decode`.
source "$(dirname "$0")/../../../support/shell.sh"

test_a_script_is_checked_before_its_first_byte() {
    export MO_PORT=emu:GLK240128-25
    printf 'pixel 1 1\npixle 2 2\n' >bad.mos
    exits 3 "line 2: unknown command 'pixle'" mo run bad.mos
    same "$(screen | tr -d '.\n')" ""
    printf 'baud 9600\nread-type\nexpect 0x72\nwait 5000\nscratchpad 0 "ok"\nread-scratchpad 0 2\nexpect "no"\n' >compare.mos
    exits 8 "line 7: expected 0x6E 0x6F, but the display sent 0x6F 0x6B" mo run compare.mos
    printf 'SendNumeric 254\r\nSendNumeric 55\r\nReadByteCompare 114\r\nSendNumeric 254 54\r\nReadByteCompare 1\r\n' >vendor.mts
    exits 8 "line 5" mo run vendor.mts
    printf 'pixel 0 0\npixel 1 0\n' >two.mos
    # FE 70 x y is four bytes. The end of input is no Enter.
    for answers in '\nq\n' '\n'; do
        same "$(printf "$answers" | mo run two.mos --step --json | jq .sent)" 4
        same "$(screen | corner 2 1)" "#."
    done
}

test_a_script_shows_its_letters_on_a_character_display() {
    emulate unit LCD2041
    for word in äöüß éèêë àáâã ñçøå; do
        printf 'clear\ntext "%s 21°"\n' $word >letters.mos
        mo run letters.mos -p ./unit
        reads unit "$word 21°|||"
    done
    exits 0 "takes the custom characters of" mo send horizontal-bars-init -p ./unit
    printf 'text "%020d\\nsecond"\n' 0 >full.mos
    exits 0 "skips a row" mo run full.mos -p ./unit
}

test_a_script_is_read_in_the_code_page_that_it_names() {
    for page in koi8-r cp866; do
        printf 'codepage %s\ntext "Меню"\n' $page | iconv -t $page >menu.mos
        mo convert script menu.mos -o - | cmp - <(printf Меню | iconv -t $page)
    done
}

test_a_trace_decodes_however_it_was_saved() {
    resaved "$samples/trace-v1.txt"
    for trace in resaved-*; do same "$(mo decode "$trace" --model LCD2041 | tail -n +2 | xargs)" "read-type clear text >"; done
    sed '1s/1/12/' "$samples/trace-v1.txt" >newer
    exits 3 "use a newer mo" mo decode newer --model LCD2041
}

run_tests

# `mo test` and `provision --test`, with an operator who is a script. tests/apps/mo/production/testing_test.cpp has each part.
source "$(dirname "$0")/../../../support/shell.sh"

# operate PROMPTS ANSWERS: does what each prompt says, on the display that it names, and answers yes.
operate() {
    local line unit key
    while read -r line; do
        echo "$line" >>asked
        unit=${line%%[ :]*}
        [[ -e $unit.control ]] || unit=unit
        case $line in
        *"[y/n]") echo y ;;
        *"Press each key: A"*) for key in ${line#*key: }; do echo "key $key"; done >"$unit.control" ;;
        *"Touch each mark: top left, top right, bottom right, bottom left") printf 'touch %s\n' "0 0" "239 0" "239 127" "0 127" >"$unit.control" ;;
        esac
    done <"$1" >"$2"
}

# with_operator COMMAND...: its exit code is in $code, and its stdout in `result`.
with_operator() {
    rm -f prompts answers && mkfifo prompts answers
    operate prompts answers &
    code=0
    "$@" 2>prompts <answers >result || code=$?
    wait $!
}

test_a_good_display_passes_and_nothing_is_saved() {
    emulate unit GLT240128
    mo send remember on -p ./unit
    with_operator mo test -p ./unit --json
    same "$code $(jq -r '.parts[] | "\(.part):\(.result):\(.judged_by)"' result | xargs)" \
        "0 pixels:pass:mo glass:pass:operator backlight:pass:operator touch:pass:mo outputs:pass:operator buzzer:pass:operator"
    same "$(act unit status | jq -c '[.setting_writes, .file_writes, .backlight, .outputs]')" "[0,0,true,[]]"
}

test_each_fault_is_found_and_named() {
    emulate unit GLK240128-25 --fault dead-key:G --fault stuck-column:200:off
    with_operator mo test -p ./unit --only pixels,keys --timeout 5
    same "$code $(grep error: asked)" "8 error: the test failed: pixels: column 200 stuck off; keys: G not seen"
    kill "$emulator" && wait "$emulator"
    emulate unit GLT240128 --fault shifted-touch:20
    with_operator mo test -p ./unit --only touch --json
    same "$code $(jq -c '[.failed, .parts[0].detail, .error.code, .error.reason]' result)" '8 [["touch"],"bottom left off by 14,6",8,"test-failed"]'
    mo send calibrate -p ./unit --trace trace &
    soon grep -q "FE 8B" trace
    sleep 0.2 && act unit "touch 60 32" && act unit "touch 180 96"
    wait $!
    with_operator mo test -p ./unit --only touch
    same $code 0
    same "$(mo test -p emu:LCD2041 --dry-run --json | jq -c .would_test)" '["pixels","glass","backlight","outputs"]'
    exits 8 "nobody can press or touch an emu: display" mo test -p emu:GLT240128 --only touch
    exits 7 "has no keys to test" mo test -p ./unit --only keys
    exits 2 "has no touch screen" mo emulate LK204-25 --fault shifted-touch:3
}

test_no_question_waits_for_ever_and_ctrl_c_leaves_the_light_on() {
    emulate unit LK204-25
    exits 8 "backlight: no answer: the input has ended" mo test -p ./unit --only backlight
    mkfifo silence
    exec 3<>silence
    has "$(mo test -p ./unit --only outputs --timeout 0.5 <&3 2>&1 || echo "exit $?")" $'outputs: no answer in 0.5 s'
    mo test -p ./unit --only backlight <&3 2>said &
    soon grep -q blink said
    reads unit "LIGHT|Does the backlight|blink?|"
    kill -INT $!
    wait $! || same $? 130
    same "$(act unit status | jq -c '[.backlight, .outputs]')" "[true,[]]"
}

test_a_key_is_named_as_the_keys_option_takes_it() {
    exits 8 'keys: \r not seen' mo test --only keys --keys '\r' --timeout 0.1 -p emu:LK204-25
}

test_one_keyboard_does_for_several_displays() {
    echo '{"settings": {"customer-data": "SN{serial}", "key-transmit": "off", "lock": "all"}}' >line.json
    emulate a LK204-25
    emulate b LK204-25 --fault dead-key:B
    emulate c LK204-25
    with_operator mo provision line.json --test --only backlight,keys --keys ABC --timeout 5 --show-result --log log a b c
    same "$code $(tail -n 1 result)" "8 2 passed, 1 failed: b (SN2)"
    # Each display's questions come together.
    same "$(grep -E 'y/n|Press' asked | cut -c1 | uniq | sort | xargs)" "a b c"
    same "$(jq -sc 'sort_by(.port) | map(.test | [.result, .failed])' log)" '[["pass",[]],["fail",["keys"]],["pass",[]]]'
    reads a "PASS SN1|||"
    reads b "FAIL SN2|keys: B not seen||"
    same "$(act b status | jq .lock)" 216
}

test_at_a_terminal_what_is_typed_ahead_answers_nothing() {
    trap 'in_terminal kill-server; kill $(jobs -p)' EXIT
    emulate unit LK204-25
    in_terminal new-session -d -x 120 -y 30 "sleep 0.5; $MO_BUILD/mo test -p ./unit --only backlight,keys; echo exit \$?; sleep 60"
    in_terminal send-keys n Enter
    soon shows "blink? \[y/n\]"
    in_terminal send-keys maybe Enter y Enter
    soon shows "\[y/n\] *$"
    in_terminal send-keys y Enter
    soon shows "Press each key"
    in_terminal send-keys n Enter
    soon shows "exit 8"
    shows "pass  backlight"
}

run_tests

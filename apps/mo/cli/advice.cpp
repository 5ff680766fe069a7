#include "apps/mo/cli/program.hpp"

#include <map>

namespace mo::cli {

std::string_view command_line_words(const Advice& wanted) {
    static const std::map<const Advice*, std::string_view> words{
        {&advice::between_ports, "  -p "},
        {&advice::boost_has_no_effect, "--boost has no effect: "},
        {&advice::boost_would_pay,
         "staying at {} baud; --boost would save about {:.0f} s, if the adapter and the cable carry {} baud"},
        {&advice::bridge_hides_baud_rate,
         ". If you have just used the override jumper, and the bridge's far side is at 19200 baud, run `mo "
         "recover -b 19200` before the power goes off"},
        {&advice::check_line, "check the cable, keep off the keys, or try --no-boost"},
        {&advice::choose_another_font, "Choose another with --font"},
        {&advice::choose_font_with_character, "choose a font that was made with it, or give the font's --map "
                                              "or --codepage; `mo text --font builtin` needs no stored font"},
        {&advice::choose_typeface, "give --font a font that has it: a file, installed:NAME, or builtin"},
        {&advice::draw_character,
         R"(draw it with `mo upload-char`, and write its code as \x00 with --escapes)"},
        {&advice::draw_on_host, "With --font builtin or a font file, mo draws the text itself"},
        {&advice::enable_rfc2217, "turn RFC 2217 on in the server; if its port is raw, use -p tcp://{}; if "
                                  "it is far away, give --reply-timeout 5000"},
        {&advice::fit_picture, "scale it with --fit {}"},
        {&advice::free_custom_characters,
         "{}`mo clear --characters` frees any that other text or pictures hold"},
        {&advice::give_baud_rate, "{}; -b {} avoids it"},
        {&advice::give_code_map, "the font's code map is not known here: give its --map or --codepage"},
        {&advice::give_font_file, "Give --font the font's file"},
        {&advice::give_one_of_ports, "add one of:  -p {}"},
        {&advice::give_position, "With --at or --row, each line is a row"},
        {&advice::give_present_baud_rate,
         "give its present baud rate with -b; Adafruit's backpack starts at 9600"},
        {&advice::in_chars, " in --chars"},
        {&advice::list_commands, "`mo send --list` lists them all"},
        {&advice::list_files, "`mo dir` lists its files"},
        {&advice::lower_font, "--height {} would fit"},
        {&advice::make_room, "make it smaller, or make room with `mo rm`"},
        {&advice::make_room_for_font, "narrow it with --range or --height, or make room with `mo rm`"},
        {&advice::name_a_port, "`mo ports` lists the ports; name another with -p"},
        {&advice::name_characters, "a font has only 256 codes: leave --codepage out, and name the characters "
                                   "that you need with --chars or --chars-file"},
        {&advice::name_far_side_baud_rate, "If the bridge's far side is at {0} baud already, give -b {0}"},
        {&advice::name_free_id, "; name one with --id"},
        {&advice::name_model_or_wait_longer,
         "; a write-only display needs --model, and a very slow link --reply-timeout 6000"},
        {&advice::name_nearest_model, "name it, or the nearest model, with --model; `mo models` lists them"},
        {&advice::name_rom, "Fewer are needed with --rom, and "},
        {&advice::name_size, "name its columns and rows, as in --model {0}-16x2"},
        {&advice::name_size_or_part, "name its columns and rows, as in --model {0}-16x2, or give its part "
                                     "number, as in --model {0}-AV204A for a VFD"},
        {&advice::narrow_font, "--range {}-{} would fit at this height, or --height {} with every glyph"},
        {&advice::provision, "`mo provision` puts that right"},
        {&advice::provision_and_prune, "`mo provision --prune` puts that right"},
        {&advice::prune, "--prune removes the files that the manifest does not name"},
        {&advice::raise_reply_timeout, "give --reply-timeout {0}, or set MO_REPLY_TIMEOUT={0}"},
        {&advice::rebuild_for_firmware,
         "build it again with --firmware; `mo decode` gives a compiled script's text"},
        {&advice::recompile_script,
         "use its text instead, which `mo decode {} --model {} --firmware {} -o script.mos` gives"},
        {&advice::rehearse_on_emulator,
         "try the same commands on -p emu:{}, whose screen can always be seen"},
        {&advice::remake_font_or_draw, "make the font again with it in --chars, or let mo draw the text: "
                                       "--font takes a font file, or builtin"},
        {&advice::remove_a_file, "remove one with `mo rm`"},
        {&advice::save_it, ". Add --save to make it last"},
        {&advice::search_baud_rates, ", without -b"},
        {&advice::send_command_instead, "`mo send --raw`, or `raw` in a script, sends a command as bytes"},
        {&advice::serve_tcp, "use --listen PORT instead"},
        {&advice::serve_tcp_only, "add --listen 0, and give the tcp:// address that it prints to -p"},
        {&advice::set_baud_rate, "`mo baud {} -p {}`"},
        {&advice::shrink_picture, "scale it with --fit WxH, or cut it with --crop"},
        {&advice::skip_safety_copy, "--no-backup goes on without one"},
        {&advice::store_builtin_font, "`mo upload-font builtin --id 1`"},
        {&advice::turn_remember_off,
         "`mo send remember off` ends that, and so does the next command that draws, such as `mo text`"},
        {&advice::unlock_files, "its files are probably locked; see `mo unlock`"},
        {&advice::upload_a_font, "Run `mo upload-font builtin --id 1`, or add --font builtin"},
        {&advice::upload_font_again, "give --font the font's file, or upload it again"},
        {&advice::use_any_protocol, "; leave --protocol out"},
        {&advice::use_faster_adapter,
         "connect it through an adapter that carries {0} baud, and run `mo baud {1} -b {0}` on that port. Or "
         "use the override jumper, which `mo recover` explains"},
        {&advice::use_font_map,
         "mo moves it to a free code when it makes a font: give that font's --map, and not --codepage"},
        {&advice::use_no_code_page, ". Without --codepage, text shows as typed"},
        {&advice::use_rfc2217, "use -p rfc2217://{}, with RFC 2217 turned on in the server"},
        {&advice::wait, "give --wait SECONDS"},
        {&advice::wait_for_mo,
         "let the other mo end, or give a longer --wait. To read keys while you write, use one `mo live`"},
        {&advice::wait_longer, "give --reply-timeout 6000"},
        {&advice::wrap, "--wrap breaks it between words"},
        {&advice::write_code,
         R"(write a code of the display's as \xNN; on the command line, that needs --escapes)"},
    };
    return words.contains(&wanted) ? words.at(&wanted) : "";
}

} // namespace mo::cli

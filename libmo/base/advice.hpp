// The parts of hints and warnings that say which option or call to use.
//
// The library's words are for a program that uses mo::Session, so they name no flag. The command line has its
// own words for each, in apps/mo/cli/advice.cpp, with the same placeholders.
#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace mo {

struct Advice {
    std::string_view words;

    template <class... Value>
    std::string operator()(const Value&... values) const {
        return format(fmt::make_format_args(values...));
    }
    [[nodiscard]] std::string format(fmt::format_args values) const;
};

/// Call it before any thread starts. `words_for` gives nothing for advice that keeps the library's words.
void reword_advice(std::string_view (*words_for)(const Advice& advice));

namespace advice {

inline constexpr Advice between_ports{", "};
inline constexpr Advice boost_has_no_effect{"Boost::always has no effect: "};
inline constexpr Advice boost_would_pay{"staying at {} baud; Boost::always would save about {:.0f} s, if the "
                                        "adapter and the cable carry {} baud"};
inline constexpr Advice bridge_hides_baud_rate{""};
inline constexpr Advice check_line{"check the cable, keep off the keys, or use Boost::never"};
inline constexpr Advice choose_another_font{"Choose another with TextOptions::font"};
inline constexpr Advice choose_font_with_character{
    "choose a font that was made with it, and that was uploaded with its code map"};
inline constexpr Advice choose_typeface{"choose a font that has it"};
inline constexpr Advice draw_character{"define it as a custom character, and write its code with text()"};
inline constexpr Advice draw_on_host{"In a row of its own, the text may be drawn in the built-in font"};
inline constexpr Advice enable_rfc2217{"turn RFC 2217 on in the server; if its port is raw, use tcp://{}; if "
                                       "it is far away, set Options::reply_timeout to 5000 ms"};
inline constexpr Advice fit_picture{"scale it to {}"};
inline constexpr Advice free_custom_characters{"{}other text or pictures may hold some"};
inline constexpr Advice give_baud_rate{"{}; a baud rate of {} in the options avoids it"};
inline constexpr Advice give_code_map{"the font's code map is not known here: upload the font with it"};
inline constexpr Advice give_font_file{"Upload the font from this computer"};
inline constexpr Advice give_one_of_ports{"name one of these in Options::port: {}"};
inline constexpr Advice give_position{"With a position or a row, each line is a row"};
inline constexpr Advice give_present_baud_rate{
    "give its present baud rate as Options::baud; Adafruit's backpack starts at 9600"};
inline constexpr Advice in_chars{""};
inline constexpr Advice list_commands{"docs/reference/display-commands.md lists them all"};
inline constexpr Advice list_files{"files() lists its files"};
inline constexpr Advice lower_font{"a height of {} would fit"};
inline constexpr Advice make_room{"make it smaller, or make room with remove()"};
inline constexpr Advice make_room_for_font{"make the font smaller, or make room with remove()"};
inline constexpr Advice name_a_port{"`mo ports` lists the ports; name one in Options::port"};
inline constexpr Advice name_characters{
    "a font has only 256 codes: name the characters that you need instead"};
inline constexpr Advice name_far_side_baud_rate{
    "If the bridge's far side is at {0} baud already, give that as Options::baud"};
inline constexpr Advice name_free_id{""};
inline constexpr Advice name_model_or_wait_longer{
    "; a locked display needs Options::lift_lock, a write-only one Options::model, and a very slow link "
    "Options::reply_timeout of 6000 ms"};
inline constexpr Advice name_nearest_model{
    "name it, or the nearest model, in Options::model; `mo models` lists them"};
inline constexpr Advice name_rom{"Fewer are needed with Options::rom, and "};
inline constexpr Advice name_size{"name its columns and rows in Options::model, as in {0}-16x2"};
inline constexpr Advice name_size_or_part{"name its columns and rows in Options::model, as in {0}-16x2, or "
                                          "its part number, as in {0}-AV204A for a VFD"};
inline constexpr Advice narrow_font{
    "the codes {}-{} would fit at this height, or a height of {} with every glyph"};
inline constexpr Advice provision{"provision() fixes that"};
inline constexpr Advice provision_and_prune{"provisioning with pruning fixes that"};
inline constexpr Advice prune{"remove the files that the manifest does not name"};
inline constexpr Advice raise_reply_timeout{"set Options::reply_timeout to {0} ms"};
inline constexpr Advice rebuild_for_firmware{"build it again for this display's firmware"};
inline constexpr Advice recompile_script{"compile its text again for this firmware"};
inline constexpr Advice rehearse_on_emulator{
    "try the same calls on the port emu:{}, whose screen can always be seen"};
inline constexpr Advice remake_font_or_draw{"make the font again with that character"};
inline constexpr Advice remove_a_file{"remove one with remove()"};
inline constexpr Advice save_it{""};
inline constexpr Advice search_baud_rates{", with no baud rate given"};
inline constexpr Advice send_command_instead{"send() sends a command"};
inline constexpr Advice serve_tcp{"serve TCP instead"};
inline constexpr Advice serve_tcp_only{"serve TCP instead"};
inline constexpr Advice set_baud_rate{"set(\"baud\", {})"};
inline constexpr Advice shrink_picture{"scale or crop it"};
inline constexpr Advice skip_safety_copy{"turn Options::safety_copies off to go on without one"};
inline constexpr Advice store_builtin_font{"an upload of font 1"};
inline constexpr Advice turn_remember_off{"Send \"remember\" with 0 to end that"};
inline constexpr Advice unlock_files{"its files are probably locked; set \"lock\" to \"none\""};
inline constexpr Advice upload_a_font{"Upload one as font 1"};
inline constexpr Advice upload_font_again{"upload it again"};
inline constexpr Advice use_any_protocol{""};
inline constexpr Advice use_faster_adapter{
    "connect it through an adapter that carries {0} baud, and set it to {1} baud there. Or use the override "
    "jumper, which `mo recover` explains"};
inline constexpr Advice use_font_map{
    "mo moves it to a free code when it makes a font, so upload that font with its code map"};
inline constexpr Advice use_no_code_page{""};
inline constexpr Advice use_rfc2217{"use the port rfc2217://{}, with RFC 2217 turned on in the server"};
inline constexpr Advice wait{"set Options::wait"};
inline constexpr Advice wait_for_mo{"end the other session or command, or set a longer Options::wait"};
inline constexpr Advice wait_longer{"set Options::reply_timeout to 6000 ms"};
inline constexpr Advice wrap{"TextOptions::wrap breaks it between words"};
inline constexpr Advice write_code{"text() sends the display's own codes"};

} // namespace advice

} // namespace mo

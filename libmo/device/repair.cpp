#include "libmo/device/repair.hpp"

#include "libmo/device/configure.hpp"
#include "libmo/device/upload.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/protocol/content.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

void save(Display& display, std::string_view name, const std::string& value, Names& done) {
    try {
        const SettingCalls setting = lasting_calls(display.commands(), {&setting_named(name), value}, 0);
        apply_setting(display, setting.calls);
        done.push_back(fmt::format("set {} to {}{}", name, value,
                                   setting.keep == Keep::saved ? ", and saved it" : " until power-off"));
    } catch (const Error& error) {
        if (error.failure() != Failure::unsupported) {
            throw;
        }
    }
}

void restore_line(Display& display, Names& done) {
    const CommandSet& commands = display.commands();
    if (display.link().medium() != Medium::serial) {
        return;
    }
    if (commands.has(Op::remember) && commands.has(Op::reply_protocol)) {
        apply_setting(display, {commands.call(Op::remember, {1}), commands.call(Op::reply_protocol, {1}),
                                commands.call(Op::remember, {0})});
        done.emplace_back("saved that replies go to the serial port, and turned Remember off");
    }
    if (!commands.has(Op::baud)) {
        return;
    }
    // Saving even the present rate matters: after the override jumper, the saved one is still the lost one.
    const Baud found = display.link().baud();
    const Baud rate = std::ranges::count(commands.standard_rates(), found) > 0 ? found : factory_baud;
    display.change_rate(rate_call(commands, rate));
    done.push_back(fmt::format("saved the rate {} baud", rate.value));
}

void restore_font(Display& display, const RepairOptions& options, Names& done) {
    constexpr FileId first_font{FileType::font, 1};
    const bool listed = can_list_files(display);
    const bool missing =
        listed ? read_directory(display).find(first_font) == nullptr : options.may_replace_font();
    if (missing) {
        upload(display, {first_font, encode_font(builtin_font(), display.traits().packing)});
        done.emplace_back(listed ? "font 1 was missing: stored the built-in font there"
                                 : "stored the built-in font as font 1");
    } else if (!listed) {
        done.emplace_back("left font 1 alone, since this unit cannot say whether it has one; if no text "
                          "shows, run `mo upload-font builtin --id 1`");
    }
    display.send(Op::font, {1});
}

} // namespace

Names repair(Display& display, const RepairOptions& options) {
    Names done;
    save(display, "lock", "none", done);
    restore_line(display, done);
    if (!options.keep_contrast) {
        save(display, "contrast", "128", done);
        save(display, "brightness", "255", done);
        save(display, "backlight", "on", done);
    }
    if (display.unit().graphic()) {
        restore_font(display, options, done);
    }
    display.send(Op::clear);
    display.send_text(to_bytes("Recovered"));
    done.emplace_back("wrote \"Recovered\" on the screen");
    return done;
}

} // namespace mo

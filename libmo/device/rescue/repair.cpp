#include "libmo/base/advice.hpp"
#include "libmo/base/if_supported.hpp"
#include "libmo/device/baud/bridge.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/single_file.hpp"
#include "libmo/device/rescue/rescue.hpp"
#include "libmo/device/screen/screenshot.hpp"
#include "libmo/device/settings.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/protocol/content.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/state/port_cache.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::device {
namespace {

/// Whether a start-up script that holds this call can leave the display blank or out of reach.
bool can_spoil(const Call& call) {
    constexpr int readable_level = 64;
    switch (call.op()) {
    case Op::lock:
    case Op::save_lock: return is_locked(call[0], Lock::commands) || is_locked(call[0], Lock::display);
    case Op::contrast:
    case Op::save_contrast: return call[0] < readable_level || call[0] > 0xFF - (readable_level / 2);
    case Op::brightness:
    case Op::save_brightness:
    case Op::backlight_colour: return std::ranges::max(call.numbers) < readable_level;
    case Op::colour:
    case Op::reply_protocol: return call[0] == 0;
    case Op::backlight_off:
    case Op::font_metrics:
    case Op::i2c_address:
    case Op::reset:
    case Op::purge: return true;
    default: return changes_rate(call.op());
    }
}

constexpr std::array lights{SettingId::contrast, SettingId::brightness, SettingId::backlight,
                            SettingId::backlight_colour};

class Repair {
public:
    Repair(Writer& writer, const RepairOptions& options)
        : writer_(writer), display_(writer.display()), commands_(display_.commands()), options_(options) {}

    Repairs run() {
        writer_.clears_after_backlight_on = true;
        save(setting_of(SettingId::lock), "none");
        restore_line();
        for (const Setting& setting : all_settings()) {
            const bool is_light = std::ranges::count(lights, setting.id) > 0;
            if (is_light ? !options_.keep_contrast : options_.to_defaults && setting.factory) {
                save_default(setting);
            }
        }
        if (display_.identity().graphic()) {
            restore_font();
            restore_text_area();
            examine_startup_script();
        }
        if (options_.to_defaults) {
            forget_definitions();
        }
        show_text();
        if (options_.to_defaults) {
            return_to_factory_address();
        }
        return std::move(repairs_);
    }

private:
    void save(const Setting& wanted, const std::string& value, const std::string& told_as = {}) {
        if (const auto setting = if_supported([&] { return lasting_calls(commands_, {&wanted, value}); })) {
            apply_setting(writer_, setting->calls);
            repairs_.done.push_back(
                fmt::format("set {} to {}{}", wanted.name, told_as.empty() ? value : told_as,
                            setting->keep == Keep::saved ? ", and saved it" : " until power-off"));
        }
    }

    void save_default(const Setting& setting) {
        constexpr std::size_t longest_told = 16;
        if (const auto value = if_supported([&] { return setting.factory(commands_); })) {
            save(setting, *value,
                 value->empty()                 ? "blank"
                 : value->size() > longest_told ? "the factory's"
                                                : "");
        }
    }

    // What Remember can save, but no setting names. With its outputs off, an LED is yellow.
    void forget_definitions() {
        constexpr int yellow = 3;
        constexpr int usual_fan_frequency = 6;
        const std::vector<std::pair<Op, std::vector<int>>> resets{
            {Op::regions_clear, {}},
            {Op::sliders_clear, {}},
            {Op::flow_trigger, {0}},
            {Op::led, {0, yellow}},
            {Op::led, {1, yellow}},
            {Op::led, {2, yellow}},
            {Op::startup_fan_frequency, {usual_fan_frequency}}};
        Names sent;
        for (const auto& [op, numbers] : resets) {
            if (commands_.has(op) && commands_.require(op).saved != Saved::never) {
                remember(commands_.call(op, numbers));
                sent.push_back(to_string(commands_.call(op, numbers)));
            }
        }
        if (!sent.empty()) {
            repairs_.done.push_back("saved " + join(sent));
        }
    }

    // Last, since by I2C the display is then elsewhere.
    void return_to_factory_address() {
        const Link& link = display_.link();
        if (!link.traits().sets_baud && commands_.has(Op::baud)) {
            repairs_.remaining.push_back(fmt::format("its baud rate is as it was, since {} cannot follow a "
                                                     "change; by a serial port, `mo baud 19200` resets it",
                                                     link.name()));
        }
        if (link.traits().reaches == Interface::i2c) {
            save(setting_of(SettingId::reply_protocol), "serial");
        }
        save(setting_of(SettingId::i2c_address), "0x50");
    }

    void remember(const Call& call) {
        apply_setting(writer_, commands_.has(Op::remember) && call.command->saved == Saved::with_remember
                                   ? under_remember(commands_, {call})
                                   : std::vector{call});
    }

    // Saving even the present address or baud rate matters: after the override jumper, the saved one is still
    // the lost one.
    void restore_line() {
        Link& link = display_.link();
        if (const auto address = link.bus_address()) {
            save(setting_of(SettingId::i2c_address), fmt::format("0x{:02X}", *address));
            return;
        }
        if (commands_.has(Op::reply_protocol)) {
            remember(commands_.call(Op::reply_protocol, {1}));
            repairs_.done.emplace_back("saved that replies go to the serial port, and turned Remember off");
        }
        if (!link.traits().sets_baud || !commands_.has(Op::baud)) {
            return;
        }
        const Baud found = writer_.final_baud();
        // A radio link may be set to the display's unusual baud rate, and then carries no other.
        const bool is_exact =
            display_.is_at_named_baud() || std::ranges::count(standard_baud_rates(), found) > 0;
        const bool suits = std::ranges::count(commands_.standard_rates(), found) > 0 ||
                           (is_exact && !state::PortCache(link).carries(factory_baud));
        const bool keeps = (suits && !options_.to_defaults) || !link.can_produce(factory_baud);
        const Baud baud = keeps ? found : factory_baud;
        const bool is_bridged = is_behind_bridge(display_);
        if (is_bridged && !(baud == link.baud() && display_.is_at_named_baud())) {
            display_.observer().warning(
                fmt::format("the baud rate was not saved, since {} is a bridge that hides it", link.name()) +
                advice::bridge_hides_baud_rate());
            return;
        }
        // Under the jumper a display ignores a change, which shows only if it is sent to another baud rate.
        const bool may_have_jumper = link.baud() == factory_baud && baud == factory_baud;
        const auto detour = may_have_jumper && !is_bridged ? proven_detour() : std::nullopt;
        if (detour && !writer_.try_baud(*detour)) {
            repairs_.remaining.emplace_back(
                "it ignores a change of baud rate, so another may still be saved; if the override jumper is "
                "fitted, take it off, leaving the power on, and run `mo recover` again");
            return;
        }
        writer_.change_baud(rate_call(commands_, baud));
        repairs_.done.push_back(
            fmt::format("saved the baud rate {}{}", baud.value,
                        may_have_jumper && !detour ? ", unless the override jumper is still fitted" : ""));
    }

    /// Another baud rate that the path is known to carry, so that the display can be brought back from it.
    [[nodiscard]] std::optional<Baud> proven_detour() const {
        const state::PortCache cache(display_.link());
        for (const Baud baud : commands_.standard_rates()) {
            if (baud != factory_baud && baud >= Baud{9600} && cache.carries(baud) &&
                display_.link().can_produce(baud)) {
                return baud;
            }
        }
        return std::nullopt;
    }

    void restore_font() {
        constexpr FileId first_font{FileType::font, 1};
        const bool listed = can_read_files(writer_.display());
        if (listed ? writer_.directory().find(first_font) == nullptr : options_.may_replace_font()) {
            upload(writer_, {first_font, encode_font(stand_in_font(), display_.traits().packing)});
            repairs_.done.emplace_back(listed ? "font 1 was missing: stored the built-in font there"
                                              : "stored the built-in font as font 1");
        } else if (!listed) {
            repairs_.done.emplace_back("left font 1 alone, since this display cannot say whether it has one; "
                                       "if no text shows, run " +
                                       advice::store_builtin_font());
        }
    }

    void restore_text_area() {
        const Size screen = display_.identity().model->size;
        if (commands_.has(Op::window)) {
            display_.send(Op::window, {0});
            remember(commands_.call(Op::window_init,
                                    {0, 0, 0, screen.width - 1, screen.height - 1, 1, 0, 1, screen.height}));
        }
        remember(commands_.call(Op::font, {1}));
        const int last_line = display_.traits().scrolls_by_last_top ? builtin_font().height + 1 : 0;
        save(setting_of(SettingId::font_metrics), fmt::format("0,0,0,1,{}", screen.height - last_line));
        remember(commands_.call(Op::colour, {0xFF}));
        repairs_.done.emplace_back("gave text the whole screen, and drawing its ink");
    }

    // It is the user's own, so it is named rather than removed.
    void examine_startup_script() {
        if (!commands_.has(Op::run_script)) {
            return;
        }
        if (!can_read_files(display_)) {
            repairs_.done.emplace_back(
                "could not look at a start-up script; if the trouble comes back, run `mo rm script 0`");
            return;
        }
        Directory& directory = writer_.directory();
        Names harmful;
        std::vector<int> scripts{0};
        for (std::size_t next = 0; next < scripts.size(); ++next) {
            const FileId id{FileType::script, scripts[next]};
            const Bytes script =
                directory.find(id) == nullptr ? Bytes{} : read_stored_file(display_, id, directory.files());
            for (const Call& call : calls_in(commands_, script)) {
                if (call.op() == Op::run_script && std::ranges::count(scripts, call[0]) == 0) {
                    scripts.push_back(call[0]);
                }
                if (can_spoil(call) ||
                    (call.op() == Op::font && directory.find({FileType::font, call[0]}) == nullptr)) {
                    harmful.push_back(to_string(call));
                }
            }
        }
        if (!harmful.empty()) {
            repairs_.remaining.push_back(
                fmt::format("its start-up script, script 0, will run '{}' again at the next power-up; `mo rm "
                            "script 0` removes it, and keeps a copy",
                            join(harmful, "', '")));
        }
    }

    void show_text() {
        display_.send(Op::clear);
        display_.send_text(to_bytes("Recovered"));
        const auto screen = if_supported([&] { return read_screen(display_); });
        repairs_.text_seen = screen && !screen->blank();
        if (screen && screen->blank()) {
            repairs_.remaining.emplace_back(
                "the screen stays blank, so font 1 is damaged or lacks the letters; " +
                advice::store_builtin_font() + " replaces it");
        } else {
            repairs_.done.push_back(fmt::format("wrote \"Recovered\" on the screen{}",
                                                screen ? "" : ", which this display cannot confirm"));
        }
    }

    Writer& writer_;
    Display& display_;
    const CommandSet& commands_;
    const RepairOptions& options_;
    Repairs repairs_;
};

} // namespace

Repairs repair(Writer& writer, const RepairOptions& options) {
    return Repair(writer, options).run();
}

} // namespace mo::device

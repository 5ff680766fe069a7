// The commands that change a display's settings.
#include "libmo/protocol/settings.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "libmo/operations/settings.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

void change_baud(Context& context, std::optional<Baud> baud) {
    const auto connection = context.open();
    device::Display& display = connection->display();
    const Json before = baud_json(display);
    if (!baud) {
        if (before.is_null()) {
            throw Error(Failure::unsupported, display.link().name() + " has no baud rate that mo can see");
        }
        display.require_answers_if_it_can();
        return context.console.result({{"baud", before}}, before.dump());
    }
    const Call call = operations::set_baud_rate(*connection, *baud);
    const Baud actual = rate_set_by(call).value_or(*baud);
    connection->close();
    const Json result{{"baud", actual.value},
                      {"previous", before},
                      {"confirmed", before != actual.value && !context.dry_run}};
    // It is saved all the same: under the override jumper, the baud rate in use is not the saved one.
    if (before == actual.value) {
        return context.report(
            result, "save", "saved",
            fmt::format("the baud rate of {} baud, which is in use already, so the display cannot confirm it",
                        actual.value));
    }
    context.report(result, "change", "changed",
                   fmt::format("the baud rate from {} to {} baud{}", before.dump(), actual.value,
                               call.op() == Op::baud
                                   ? ""
                                   : fmt::format("; on another port or computer, give -b {}", actual.value)));
}

Command baud_command(Context& context) {
    auto baud = std::make_shared<std::optional<Baud>>();
    return {.name = "baud",
            .group = Group::display,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Show or change the display's baud rate",
            .details =
                "A new baud rate is saved at once and confirmed. Firmware 5.0 and later of graphic displays "
                "also takes non-standard baud rates.",
            .example = "mo baud 115200",
            .arguments = {option::number("rate", "RATE", *baud, 1, 1'000'000,
                                         "The baud rate itself, never its code")
                              .suggesting({"9600", "19200", "38400", "57600", "115200"})},
            .run = [&context, baud] { change_baud(context, *baud); }};
}

struct SetRequest {
    std::string name;
    Names values;
    bool save = false;
};

void set_value(Context& context, ports::Connection& connection, const SetRequest& request) {
    const Setting& setting = setting_named(request.name);
    const std::string value = join(request.values, " ");
    const auto [saved, confirmed, lifted] = operations::change_setting(
        connection, setting, value, request.save ? Keep::saved : Keep::until_power_off, context.rom);
    connection.close();
    context.report({{"setting", setting.name},
                    {"value", value},
                    {"saved", saved},
                    {"confirmed", confirmed},
                    {"lock_lifted", lifted}},
                   "set", "set",
                   fmt::format("{} to {}{}{}{}", setting.name, value, saved ? ", saved" : " until power-off",
                               confirmed || context.dry_run ? "" : "; the display cannot confirm it",
                               lifted ? fmt::format("\n{}", lifted_lock_advice) : ""));
}

Option save_option(bool& save) {
    return option::flag("save", save, "Make it survive a power cycle");
}

Command set_command(Context& context) {
    auto request = std::make_shared<SetRequest>();
    return {
        .name = "set",
        .group = Group::display,
        .uses = Uses::display | Uses::rom | Uses::dry_run | Uses::yes,
        .summary = "Change a setting",
        .details = "Saving one that cannot be read back lifts any lock until the display restarts. The "
                   "settings are: " +
                   join(setting_names()) + ".",
        .example = "mo set contrast 140 --save",
        .arguments =
            {option::text("name", "NAME", request->name, "The setting").suggesting(setting_names()).needed(),
             option::text("value", "VALUE", request->values, "Its new value")},
        .options = {save_option(request->save)},
        .run = [&context, request] {
            const Setting& setting = setting_named(request->name);
            if (request->values.empty()) {
                throw Error(Failure::usage, "VALUE is missing",
                            fmt::format("the form is: mo set {} {}. {}", setting.name, setting.form,
                                        setting.summary));
            }
            if (setting.id != SettingId::startup_screen) {
                context.warn_if_typed({"rom"}, "on a setting that is not text");
            }
            set_value(context, *context.open(device::Replies::optional), *request);
        }};
}

Command lock_command(Context& context) {
    auto request = std::make_shared<SetRequest>(SetRequest{.name = "lock"});
    return {.name = "lock",
            .group = Group::display,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Protect the display against stray bytes",
            .details = "The new lock replaces the old one. A display locked against commands answers nothing "
                       "until `mo unlock`.",
            .example = "mo lock address settings --save",
            .arguments = {option::text(
                              "part", "PART", request->values,
                              "address, settings, files, commands, display or all (default: the first three)")
                              .suggesting(lock_part_names())},
            .options = {save_option(request->save)},
            .run = [&context, request] {
                lock_level(request->values);
                const auto connection = context.open(device::Replies::optional);
                if (request->values.empty()) {
                    const bool has_address =
                        is_locked(connection->display().traits().lock_bits, Lock::address);
                    request->values = has_address ? Names{"address", "settings", "files"} : Names{"settings"};
                }
                set_value(context, *connection, *request);
            }};
}

Command unlock_command(Context& context) {
    auto save = std::make_shared<bool>(true);
    return {.name = "unlock",
            .group = Group::display,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Lift every lock, saved ones too",
            .example = "mo unlock",
            .options = {option::flag("temporary", *save, "Lift it only until power-off", false)},
            .run = [&context, save] {
                ports::ConnectOptions connect_options = context.connect_options();
                connect_options.hints.lift_lock = !context.dry_run;
                set_value(context, *context.open(connect_options), {"lock", {"none"}, *save});
            }};
}

void reset(Context& context) {
    const auto connection = context.open(device::Replies::optional);
    operations::reset_display(*connection);
    connection->close();
    context.report({{"reset", !context.dry_run}}, "restart", "restarted", "the display");
}

} // namespace

Commands setting_commands(Context& context) {
    return {baud_command(context),
            set_command(context),
            lock_command(context),
            unlock_command(context),
            {.name = "reset",
             .group = Group::display,
             .uses = Uses::display | Uses::dry_run,
             .summary = "Restart the display (firmware 8.4 and later)",
             .example = "mo reset",
             .run = [&context] { reset(context); }}};
}

} // namespace mo::cli

// `mo keys` and `mo calibrate`, which need a person at the display.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/keyboard.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "apps/mo/production/testing/test_run.hpp"
#include "apps/mo/production/testing/tested_parts.hpp"
#include "libmo/device/settings.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

constexpr Duration usual_input_timeout = 60s;

struct KeysRequest {
    std::optional<std::string> labels;
    bool reset = false;
    std::optional<Duration> timeout;
};

Option input_timeout(std::optional<Duration>& timeout, const std::string& awaited) {
    return option::seconds("timeout", timeout, 100ms,
                           fmt::format("Wait this long for {} (default 60)", awaited));
}

void require_real_input(ports::Connection& connection) {
    if (connection.emulated() != nullptr) {
        throw Error(Failure::unsupported, "nobody can press or touch an emu: display while this runs",
                    "serve it with `mo emulate --view`, and give that port");
    }
}

void save_keys(Context& context, const KeysRequest& request) {
    if (request.reset == request.labels.has_value() || request.labels == "") {
        throw Error(Failure::usage, "give either LABELS or --reset", "for example: mo keys 123A456B789C");
    }
    if (request.reset) {
        context.warn_if_typed({"timeout"}, "with --reset");
    }
    const Bytes codes = key_codes_in(request.labels.value_or(""));
    const auto connection = context.open();
    device::Display& display = connection->display();
    const Call factory = key_codes_call(display.commands(), {});
    const Model& model = *display.identity().model;
    if (const std::size_t most = production::keys_of(model).size(); codes.size() > most) {
        throw Error(Failure::usage,
                    fmt::format("that is {}, and the {} has up to {}", counted(codes.size(), "key"),
                                model.name, most),
                    "give one character for each key, with no spaces between");
    }
    if (std::ranges::any_of(codes, is_release_code)) {
        context.console.warning(
            "a to y are also the codes of releases, so `mo events` will call those keys key-up");
    }
    display.require_answers_if_it_can();
    display.announce(factory);
    KeyMap keys;
    device::Writer* writer = connection->writer();
    if (writer != nullptr && request.reset) {
        apply_setting(*writer, {factory});
    } else if (writer != nullptr) {
        require_real_input(*connection);
        display.require_answers();
        Keyboard keyboard(context.console);
        production::StatusScreen status_screen(display);
        production::Prompter prompter(display, status_screen, keyboard, model.name,
                                      request.timeout.value_or(usual_input_timeout));
        keys = map_keys(*writer, prompter, codes);
        keyboard.prompt("");
        status_screen.show({.title = "KEYS", .detail = "Saved"});
    }
    const bool lifted = writer != nullptr && writer->has_lifted_lock();
    connection->close();
    const Json rows = rows_of(keys, model.keypad.matrix);
    context.report(
        {{"keys", rows}, {"saved", writer != nullptr}, {"confirmed", false}, {"lock_lifted", lifted}}, "save",
        "saved",
        fmt::format("{}{}{}",
                    request.reset ? "the factory's key codes"
                                  : "the codes of " + counted(codes.size(), "key"),
                    lifted ? fmt::format("; {}", lifted_lock_advice) : "",
                    keys.empty() ? "" : "\nFor a manifest's settings: \"keys\": " + rows.dump()));
}

void calibrate(Context& context, std::optional<Duration> timeout) {
    const auto connection = context.open();
    device::Display& display = connection->display();
    if (!display.commands().has(Op::calibrate)) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} has no touch screen", display.identity().name()));
    }
    const Call call = display.commands().call(Op::calibrate);
    display.require_answers();
    display.announce(call);
    device::Writer* writer = connection->writer();
    if (writer != nullptr) {
        require_real_input(*connection);
        writer->lift_lock();
        context.console.note(
            "The display now shows marks, one after another. Touch the middle of each with a "
            "stylus or a fingernail, and lift it again.");
        display.time_for_calibration = timeout.value_or(usual_input_timeout);
        writer->ask(call);
    }
    connection->close();
    context.report(
        {{"calibrated", writer != nullptr}, {"lock_lifted", writer != nullptr}}, "calibrate", "calibrated",
        writer == nullptr ? "the touch screen" : fmt::format("the touch screen; {}", lifted_lock_advice));
}

} // namespace

Commands key_commands(Context& context) {
    auto request = std::make_shared<KeysRequest>();
    return {
        {.name = "keys",
         .group = Group::display,
         .uses = Uses::display | Uses::dry_run,
         .summary = "Give a keypad's keys their codes, by pressing each",
         .details = "It asks for each label's key in turn, saves the codes, and prints them as a manifest "
                    "takes them. A key that does not come exits with 8.",
         .example = "mo keys 123A456B789C",
         .arguments = {option::text("labels", "LABELS", request->labels,
                                    R"(A character for each key, or an escape such as \r or \x1B)")},
         .options = {option::flag("reset", request->reset, "Put the factory's codes back"),
                     input_timeout(request->timeout, "each key")},
         .run = [&context, request] { save_keys(context, *request); }},
        {.name = "calibrate",
         .group = Group::display,
         .uses = Uses::display | Uses::dry_run,
         .summary = "Calibrate a touch screen",
         .details = "The display shows marks to touch, and saves the result. If it rejects the touches, this "
                    "exits with 6.",
         .example = "mo calibrate",
         .options = {input_timeout(request->timeout, "all the touches")},
         .run = [&context, request] { calibrate(context, request->timeout); }}};
}

} // namespace mo::cli

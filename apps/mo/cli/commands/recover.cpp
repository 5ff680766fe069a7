// `mo recover`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "apps/mo/cli/terminal.hpp"
#include "libmo/device/baud/bridge.hpp"
#include "libmo/device/probe/search.hpp"
#include "libmo/device/rescue/rescue.hpp"
#include "libmo/protocol/override_jumper.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

std::string jumper_steps(const device::Hints& hints) {
    const OverrideJumper* own =
        hints.model == nullptr ? nullptr : override_jumper_of(identity_of(*hints.model, hints.firmware));
    std::vector<Names> places;
    for (const OverrideJumper& jumper : override_jumpers()) {
        if (own == nullptr || own == &jumper) {
            places.push_back(
                {own == nullptr ? std::string(jumper.family) : hints.model->name, std::string(jumper.place)});
        }
    }
    return "a very slow link needs --reply-timeout 6000. Otherwise, if its power and cable are right, use "
           "the override jumper:\n"
           "  1. Switch the display off, and fit the jumper:\n" +
           table(places, "       ") +
           "  2. Switch it on. It now runs at 19200 baud, and skips its start-up script.\n"
           "  3. Take the jumper off, leaving the power on.\n"
           "  4. Run `mo recover` again, which saves that baud rate.";
}

std::string bullets(const Names& lines) {
    std::string text;
    for (const std::string& line : lines) {
        text += "  " + line + '\n';
    }
    return text;
}

device::Rediscovered find_display(Context& context, Link& link, const device::Hints& hints, Names& found) {
    if (hints.model != nullptr && hints.model->has(Feature::write_only)) {
        throw Error(
            Failure::unsupported,
            fmt::format("a {} never answers, so it cannot be searched for", hints.model->name),
            "try `mo clear` with each -b that it may have, then `mo set contrast` and `mo set brightness`");
    }
    for (bool has_jumper = false;; has_jumper = true) {
        if (const auto result = search_thoroughly(link, hints, found, context.console)) {
            return {result->answers, result->at_once && !has_jumper};
        }
        const Error silence(Failure::silent,
                            device::no_answer(link, ", whatever is tried").what() +
                                device::left_out_of_reach(link),
                            jumper_steps(hints));
        if (context.yes || !is_terminal(stdin)) {
            throw Error(silence);
        }
        context.console.note(fmt::format("No answer; {}", silence.hint()));
        if (!context.agrees("Have you done steps 1 to 3?")) {
            throw silence.reworded(silence.what(), "");
        }
    }
}

// Without a terminal it does not ask, since a script calls it on purpose.
void confirm_for_healthy_display(Context& context, const Identity& identity,
                                 const device::RepairOptions& options) {
    if (!Context::can_ask()) {
        return;
    }
    const std::string settings =
        options.to_defaults
            ? "all its settings"
            : fmt::format("its lock{}{}", options.keep_contrast ? "" : ", contrast, backlight",
                          identity.graphic() ? ", font metrics" : "");
    if (!context.agrees(fmt::format("The {} answers as it should. This clears its screen and saves over {}, "
                                    "which cannot be read back. Go on?",
                                    identity.name(), settings))) {
        throw Error(reason::not_confirmed, "not confirmed. Nothing was changed.", "add --yes to go ahead");
    }
}

void recover(Context& context, device::RepairOptions options) {
    if (context.dry_run) {
        const auto connection = context.open();
        device::Display& display = connection->display();
        const bool saves_baud_rate = display.link().traits().sets_baud && display.commands().has(Op::baud) &&
                                     !hides_baud_rate(display);
        Names steps{"lift its lock"};
        for (const auto& [is_taken, step] :
             {std::pair{!options.keep_contrast, "reset its contrast and backlight"},
              {options.to_defaults, "reset its other saved settings and its address"},
              {saves_baud_rate, options.to_defaults ? "save 19200 baud" : "save its baud rate"},
              {display.identity().graphic(), "reset its text area, and give it font 1 if it has none"}}) {
            if (is_taken) {
                steps.emplace_back(step);
            }
        }
        return context.report(json_of(display.identity()), "recover", "",
                              fmt::format("the {}: {}", to_string(display.identity()), join(steps)));
    }
    Names found;
    bool is_healthy = false;
    ports::Connection connection(
        context.connect_options(), context.console,
        [&](Link& link, const device::Hints& hints, Observer& observer) {
            const device::Rediscovered result = find_display(context, link, hints, found);
            const device::Identified identified = identified_by(result.answers, hints, observer);
            is_healthy = result.at_once;
            found.insert(found.begin(),
                         fmt::format("a {}{}", to_string(identified.identity), device::at_baud_rate(link)));
            return identified;
        });
    if (is_healthy) {
        confirm_for_healthy_display(context, connection.display().identity(), options);
    }
    options.may_replace_font = [&] {
        return context.agrees(
            "This display cannot say whether it has a font. Replace font 1 with the built-in one?");
    };
    connection.job.boosting = device::Boosting::never;
    const device::Repairs repairs = repair(*connection.writer(), options);
    connection.close();
    Json value = json_of(connection.display().identity());
    value.update({{"baud", baud_json(connection.display())},
                  {"found", found},
                  {"done", repairs.done},
                  {"remaining", repairs.remaining},
                  {"confirmed", repairs.text_seen && repairs.remaining.empty()}});
    context.console.report(value, "found:\n" + bullets(found) + "done:\n" + bullets(repairs.done));
    for (const std::string& cause : repairs.remaining) {
        context.console.warning("it is not fixed yet: " + cause);
    }
}

Command recover_command(Context& context) {
    auto options = std::make_shared<device::RepairOptions>();
    return {.name = "recover",
            .group = Group::display,
            .uses = Uses::display | Uses::dry_run | Uses::yes,
            .summary = "Bring back a display that is silent or blank",
            .details =
                "It copes with an open upload, a lost baud rate, a lock, a missing font, text that is off "
                "the screen and an unreadable "
                "contrast. It names a start-up script that would undo that, and explains the override "
                "jumper when software cannot help. On a terminal, it asks before it saves over the "
                "settings of a display that answers at once.",
            .example = "mo recover",
            .options = {option::flag("keep-contrast", options->keep_contrast,
                                     "Leave the contrast and the backlight as they are"),
                        option::flag("defaults", options->to_defaults,
                                     "Put every saved setting back to the factory's; files, custom "
                                     "characters and customer data stay")},
            .run = [&context, options] { recover(context, *options); }};
}

} // namespace

Commands recover_commands(Context& context) {
    return {recover_command(context)};
}

} // namespace mo::cli

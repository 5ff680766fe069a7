// `mo recover`.
#include "libmo/device/rescue/recover.hpp"

#include "apps/mo/commands/catalogue.hpp"
#include "apps/mo/output/layout.hpp"
#include "apps/mo/output/value_text.hpp"
#include "apps/mo/terminal.hpp"
#include "libmo/device/finding/search.hpp"
#include "libmo/device/rescue/repair.hpp"
#include "libmo/protocol/override_jumper.hpp"

#include <fmt/format.h>

namespace mo::app {
namespace {

std::string jumper_steps(const Hints& hints) {
    const OverrideJumper* own =
        hints.model == nullptr ? nullptr : override_jumper_of(identity_of(*hints.model, hints.firmware));
    std::vector<Names> places;
    for (const OverrideJumper& jumper : override_jumpers()) {
        if (own == nullptr || own == &jumper) {
            places.push_back(
                {own == nullptr ? std::string(jumper.family) : hints.model->name, std::string(jumper.place)});
        }
    }
    return "if its power and cable are right, use the override jumper:\n"
           "  1. Switch the display off, and fit the jumper:\n" +
           table(places, "       ") +
           "  2. Switch it on. It now runs at 19200 baud, and skips its start-up script.\n"
           "  3. Take the jumper off, leaving the power on.\n"
           "  4. Run `mo recover` again, which saves that rate.";
}

std::string bullets(const Names& lines) {
    std::string text;
    for (const std::string& line : lines) {
        text += "  " + line + '\n';
    }
    return text;
}

Answers find_unit(Context& context, Link& link, const Hints& hints, Names& found) {
    if (hints.model != nullptr && hints.model->has(Feature::listens_only)) {
        throw Error(
            Failure::unsupported,
            fmt::format("a {} never answers, so it cannot be searched for", hints.model->name),
            "try `mo clear` with each -b that it may have, then `mo set contrast` and `mo set brightness`");
    }
    while (true) {
        if (const auto answers = search_thoroughly(link, hints, found, context.console)) {
            return *answers;
        }
        const Error silence(Failure::silent, no_answer(link, ", whatever is tried").what(),
                            jumper_steps(hints));
        if (context.yes || !is_terminal(stdin)) {
            throw Error(silence);
        }
        context.console.note(fmt::format("No answer; {}", silence.hint()));
        if (!context.agrees("Have you done steps 1 to 3?")) {
            throw Error(silence.failure(), silence.what());
        }
    }
}

void recover(Context& context, RepairOptions options) {
    if (context.dry_run) {
        const Identity unit = context.open()->display().unit();
        return context.report(
            json_of(unit), "unlock", "",
            fmt::format("the {}, reset {}, and give it font 1 if it has none", to_string(unit),
                        options.to_defaults ? "every saved setting, its rate and its address"
                                            : "its contrast, backlight and text area, save its rate"));
    }
    Names found;
    Attached unit(
        context.connection(), context.console, [&](Link& link, const Hints& hints, Observer& observer) {
            const Identified identified =
                identified_by(find_unit(context, link, hints, found), hints, observer);
            found.insert(found.begin(), fmt::format("a {}{}", to_string(identified.unit), at_rate(link)));
            return identified;
        });
    options.may_replace_font = [&] {
        return context.agrees(
            "This display cannot say whether it has a font. Replace font 1 with the built-in one?");
    };
    options.read_screen = [&] { return unit.read_screen(); };
    const Repairs repairs = repair(unit.writer(Boosting::never), options);
    unit.close();
    Json value = json_of(unit.display().unit());
    value.update({{"baud", rate_json(unit.display())},
                  {"found", found},
                  {"done", repairs.done},
                  {"remaining", repairs.remaining},
                  {"confirmed", repairs.text_seen && repairs.remaining.empty()}});
    context.console.report(value, "found:\n" + bullets(found) + "done:\n" + bullets(repairs.done));
    for (const std::string& cause : repairs.remaining) {
        context.console.warning("it is not mended yet: " + cause);
    }
}

Command recover_command(Context& context) {
    auto options = std::make_shared<RepairOptions>();
    return {.name = "recover",
            .group = Group::unit,
            .summary = "Bring back a display that is silent or blank",
            .details = "It copes with an open upload, a lost rate, a lock, a missing font, text that is off "
                       "the screen and an unreadable "
                       "contrast. It names a start-up script that would undo that, and explains the override "
                       "jumper when software cannot help.",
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

} // namespace mo::app

#include "apps/mo/production/testing/test_run.hpp"

#include "apps/mo/production/reasons.hpp"
#include "libmo/protocol/key_map.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace mo::production {
namespace {

constexpr Duration default_test_timeout = 30s;

bool is_fault(const PartResult& result) {
    return result.outcome == Outcome::fail || result.outcome == Outcome::unanswered;
}

std::string hint_for(const PartResult& fault) {
    if (fault.outcome == Outcome::unanswered) {
        return "answer y or n at the keyboard; --timeout gives more time, and --only names the parts to try";
    }
    switch (fault.part) {
    case Part::keys:
        return "if the display has fewer keys, or other codes, name those that it should give with --keys";
    case Part::touch: return "`mo calibrate` may fix it; then test it again";
    case Part::pixels:
        return fault.judge == Judge::mo
                   ? "set the display aside, unless its screen is locked: `mo unlock` lifts that"
                   : "set the display aside";
    default: return "set the display aside, or leave out with --only what is not fitted";
    }
}

} // namespace

Options TestOptions::options() {
    const auto add_parts = [this](std::string_view list) {
        for (const std::string_view name : split(list, ',')) {
            only.push_back(parse_enum<Part>(name, "part"));
        }
    };
    return {option::parsed("only", "PART,...", "Test only these: " + join(names_of<Part>()), add_parts)
                .suggesting(names_of<Part>())
                .accumulating(),
            option::parsed("keys", "CODES",
                           R"(The keys that are fitted, such as AB\r (default: all that it can have))",
                           [this](std::string_view typed) {
                               keys = as_text(key_codes_in(option::not_empty(typed, "keys")));
                           }),
            option::seconds("timeout", timeout, 100ms,
                            "Wait this long for each answer, key or touch (default 30)")};
}

std::vector<Part> TestOptions::parts_for(const CommandSet& commands) const {
    std::vector<Part> parts = parts_of(commands);
    for (const Part part : only) {
        if (std::ranges::count(parts, part) == 0) {
            Names others;
            std::ranges::transform(parts, std::back_inserter(others), name_of<Part>);
            throw Error(Failure::unsupported,
                        fmt::format("the {} has no {} to test", commands.unit().name(), name_of(part)),
                        "it has " + join(others));
        }
    }
    std::erase_if(parts, [&](Part part) { return !only.empty() && std::ranges::count(only, part) == 0; });
    return parts;
}

Names TestResult::faults() const {
    Names found;
    for (const PartResult& result : parts) {
        if (is_fault(result)) {
            found.push_back(fmt::format("{}: {}", name_of(result.part), result.detail));
        }
    }
    return found;
}

std::optional<Error> TestResult::error() const {
    const auto first = std::ranges::find_if(parts, is_fault);
    if (first == parts.end()) {
        return std::nullopt;
    }
    return Error(first->outcome == Outcome::fail ? reason::test_failed : reason::test_unanswered,
                 "the test failed: " + join(faults(), "; "), hint_for(*first));
}

Json json_of(const TestResult& result) {
    const bool passed =
        std::ranges::count(result.parts, Outcome::pass, &PartResult::outcome) == std::ssize(result.parts);
    Json value{{"result", passed ? "pass" : "fail"}, {"failed", Json::array()}, {"parts", Json::array()}};
    for (const PartResult& part : result.parts) {
        value["parts"].push_back(
            {{"part", name_of(part.part)},
             {"result", name_of(part.outcome)},
             {"judged_by", part.outcome == Outcome::skipped ? Json() : Json(name_of(part.judge))},
             {"detail", part.detail}});
        if (part.outcome == Outcome::fail) {
            value["failed"].push_back(name_of(part.part));
        }
    }
    return value;
}

std::unique_ptr<Operator::Turn> await_operator(const UnitUnderTest& unit, Operator& person) {
    bool has_shown_wait = false;
    return std::make_unique<Operator::Turn>(person, unit.since, [&] {
        if (!std::exchange(has_shown_wait, true)) {
            unit.display.observer().progress("waiting for the operator", 0, 1);
            unit.screen.show({.title = "WAIT", .subject = unit.name});
        }
        unit.display.require_presence();
    });
}

void run_test(const UnitUnderTest& unit, const TestOptions& options, Operator& person, TestResult& result) {
    device::Display& display = unit.display;
    for (const Part part : options.parts_for(display.commands())) {
        result.parts.push_back({{Outcome::skipped}, part});
    }
    display.require_answers_if_it_can();
    if (result.parts.front().part == Part::pixels) {
        display.observer().progress("reading patterns back", 0, 1);
        if (const auto pixels = read_patterns_back(display, unit.screen)) {
            result.parts.front() = {*pixels, Part::pixels};
        } else {
            // The operator judges `pixels` instead, and `glass` would repeat the same patterns.
            std::erase_if(result.parts, [](const PartResult& each) { return each.part == Part::glass; });
        }
    }
    if (std::ranges::count(result.parts, Outcome::skipped, &PartResult::outcome) == 0) {
        return;
    }
    const auto turn = await_operator(unit, person);
    display.observer().progress("under test", 0, 1);
    const auto keys = !options.keys.empty() ? keys_with(options.keys)
                      : unit.keys.empty()   ? keys_of(*display.identity().model)
                                            : unit.keys;
    Prompter prompter(display, unit.screen, person, unit.name,
                      options.timeout.value_or(default_test_timeout));
    for (PartResult& each : result.parts) {
        if (each.outcome == Outcome::skipped) {
            each = {check_part(each.part, prompter, keys), each.part};
        }
        if (each.outcome == Outcome::unanswered) {
            return;
        }
    }
}

} // namespace mo::production

// `mo test`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/keyboard.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "apps/mo/production/testing/test_run.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::cli {
namespace {

bool is_pressed(production::Part part) {
    return part == production::Part::keys || part == production::Part::touch;
}

void test_display(Context& context, const production::TestOptions& options) {
    const auto connection = context.open(device::Replies::optional);
    device::Display& display = connection->display();
    Json value = json_of(display.identity());
    const std::vector<production::Part> chosen = options.parts_for(display.commands());
    if (std::ranges::count(chosen, production::Part::keys) == 0) {
        context.warn_if_typed({"keys"}, "where no keys are tested");
    }
    Names parts;
    for (const production::Part part : chosen) {
        parts.push_back(name_of(part));
    }
    if (context.dry_run) {
        value["would_test"] = parts;
        return context.report(value, "test", "",
                              fmt::format("the {}: {}", display.identity().name(), join(parts)));
    }
    if (connection->emulated() != nullptr && std::ranges::any_of(chosen, is_pressed)) {
        context.console.warning(
            "nobody can press or touch an emu: display while this runs; use `mo emulate --view`");
    }
    Keyboard keyboard(context.console);
    production::StatusScreen status_screen(display);
    production::TestResult result;
    run_test({display, status_screen, display.identity().name()}, options, keyboard, result);
    const auto error = result.error();
    status_screen.show({error ? "FAIL" : "PASS", "", join(result.faults(), "; "),
                        error ? production::StatusKind::alarm : production::StatusKind::state});
    connection->close();

    std::vector<Names> rows;
    rows.reserve(result.parts.size());
    for (const production::PartResult& part : result.parts) {
        rows.push_back({part.outcome == production::Outcome::fail ? "FAIL" : name_of(part.outcome),
                        name_of(part.part), part.detail});
    }
    value.update(json_of(result));

    if (error) {
        value["error"] = error_json(*error);
    }
    context.console.report(value, table(rows));
    if (error) {
        context.console.fail_after_result(*error);
    }
}

Command test_command(Context& context) {
    auto options = std::make_shared<production::TestOptions>();
    return {
        .name = "test",
        .group = Group::production,
        .uses = Uses::display | Uses::dry_run,
        .summary = "Take an operator through a display's pixels, keys and lights",
        .details =
            "Answers are lines of y or n on stdin. It saves nothing on the display, but it does switch its "
            "outputs. A part that fails, or gets no answer, exits with 8.",
        .example = "mo test --only pixels,keys --keys ABCD",
        .options = options->options(),
        .run = [&context, options] { test_display(context, *options); }};
}

} // namespace

Commands test_commands(Context& context) {
    return {test_command(context)};
}

} // namespace mo::cli

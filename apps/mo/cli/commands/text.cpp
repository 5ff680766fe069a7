// `mo text`.
#include "libmo/operations/text.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/terminal.hpp"
#include "converters/convert.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/text_file.hpp"

#include <nlohmann/json.hpp>

namespace mo::cli {
namespace {

struct TextWords : operations::TextRequest {
    TextStyleOptions style_options;
    Names words;
    bool escapes = false;
};

std::string text_from_stdin(Console& console, const std::string& code_page) {
    const Instant notice_time = std::chrono::steady_clock::now() + 1s;
    bool told = false;
    Bytes bytes;
    while (const auto more = bytes.size() <= text::largest_text_file ? read_stdin(100ms) : std::nullopt) {
        throw_if_interrupted();
        append(bytes, to_bytes(*more));
        if (std::chrono::steady_clock::now() >= notice_time && !std::exchange(told, true)) {
            console.note("waiting for the end of stdin; `mo live` shows each line as it comes");
        }
    }
    Source input("stdin", std::move(bytes));
    return text::read_text(input, console, code_page);
}

void run_text(Context& context, TextWords& request) {
    if (request.at && request.row) {
        throw Error(Failure::usage, "give --at or --row, not both");
    }
    request.style_options.finish(context, request.style);
    const std::string typed = join(request.words, " ");
    if (request.style.has_source()) {
        context.warn_if_typed(typed == "-" ? Names{"map"} : Names{"map", "codepage"},
                              "on text that mo draws itself");
    }
    request.text = text::from_utf8(
        typed == "-" ? text_from_stdin(context.console, request.style.coding.code_page) : typed);
    if (request.escapes) {
        request.text = unescaped(request.text);
    }
    const auto connection = context.open(device::Replies::optional);
    const std::size_t characters = write_text(*connection, request);
    connection->close();
    context.report({{"characters", characters}}, "write", "wrote", counted(characters, "character"));
}

} // namespace

Commands text_commands(Context& context) {
    auto request = std::make_shared<TextWords>();
    const Options options{
        position_option(request->at,
                        "Start here, counting from 0,0: in pixels, or in cells on a character display"),
        option::number("row", "N", request->row, 0, 255, "Replace this whole row, counting from 0"),
        option::flag("escapes", request->escapes, R"(Read \n, \xNN and the other escapes of a script)"),
        option::flag("strict", request->strict, "Fail, and write nothing, unless all can show as typed")};
    return {{.name = "text",
             .group = Group::screen,
             .uses = Uses::display | Uses::rom | Uses::dry_run,
             .summary = "Write text on the screen",
             .details = "With no position, the display writes it at its cursor. A character that the display "
                        "lacks gets a stand-in "
                        "and a warning, or is refused if it has none. Text can never turn into a command.",
             .example = "mo text \"21.5°C\" --row 1 --align right",
             .arguments =
                 {option::text("text", "TEXT", request->words, "In UTF-8; - reads it from stdin").needed()},
             .options = options + request->style_options.options(request->style) +
                        converters::coding_options(request->style.coding),
             .run = [&context, request] { run_text(context, *request); }}};
}

} // namespace mo::cli

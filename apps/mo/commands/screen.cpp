// The commands that draw on the screen, and the one that reads it.
#include "apps/mo/commands/families.hpp"
#include "apps/mo/commands/options.hpp"
#include "apps/mo/commands/results.hpp"
#include "converters/convert.hpp"
#include "converters/text/unicode.hpp"
#include "jobs/known_maps.hpp"
#include "libmo/device/files/directory.hpp"
#include "libmo/protocol/drawing.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::app {
namespace {

void clear(Context& context) {
    const auto unit = context.open();
    Display& display = unit->display();
    if (!context.dry_run) {
        display.send(Op::clear);
    }
    unit->close();
    context.report({{"cleared", !context.dry_run}}, "clear", "cleared", "the screen");
}

struct TextRequest {
    Names words;
    std::optional<int> font;
    std::optional<Point> at;
    TextOptions coding;
};

void write_text(Context& context, const TextRequest& request) {
    std::string text = join(request.words, " ");
    if (text == "-") {
        Source input("-");
        text = read_text(input, context.console, request.coding.code_page);
    }
    const bool needs_its_map = request.font && !request.coding.given() && !is_ascii(text);
    Bytes codes = needs_its_map ? Bytes{} : request.coding.load(context.console).encode(text);
    const auto unit = context.open();
    Display& display = unit->display();
    std::vector<Call> calls;
    if (request.font) {
        // A unit shows nothing in a font that it lacks.
        unit->directory().require({FileType::font, *request.font});
        calls.push_back(display.commands().call(Op::font, {*request.font}));
    }
    if (needs_its_map) {
        codes = maps_of_fonts_on(unit->directory())(*request.font).encode(text);
    }
    if (request.at) {
        calls.push_back(cursor_call(display.commands(), *request.at));
    }
    if (!context.dry_run) {
        for (const Call& call : calls) {
            display.send(call);
        }
        display.send_text(codes);
    }
    unit->close();
    context.report({{"characters", codes.size()}}, "write", "wrote", counted(codes.size(), "character"));
}

Command text_command(Context& context) {
    auto request = std::make_shared<TextRequest>();
    const Options options{
        option::number("font", "ID", request->font, 0, 0xFFFF, "Choose this stored font first"),
        position_option(request->at,
                        "Start here, counting from 0,0: in pixels, or in cells on a character display")};
    return {.name = "text",
            .group = Group::screen,
            .summary = "Write text on the screen",
            .details = "Text outside ASCII needs --codepage or --map, unless --font names a font that was "
                       "sent from this computer. It can never turn into a command.",
            .example = "mo text \"Hello\" --font 1 --at 4,20",
            .arguments =
                {option::text("text", "TEXT", request->words, "In UTF-8; - reads it from stdin").needed()},
            .options = options + request->coding.options(),
            .run = [&context, request] { write_text(context, *request); }};
}

struct ShowRequest {
    Recipe recipe{.kind = Kind::bitmap};
    std::optional<Point> at;
};

void show(Context& context, const ShowRequest& request) {
    const auto unit = context.open();
    Display& display = unit->display();
    if (!display.unit().graphic()) {
        throw Error(Failure::unsupported, fmt::format("the {} shows only characters", display.unit().name()),
                    "`mo upload-char` makes a small picture of them");
    }
    const Bitmap picture = std::get<Bitmap>(convert(request.recipe, display.unit(), context.console).asset);
    const Point at = request.at.value_or(Point{});
    const std::vector<Call> calls = picture_calls(display.commands(), picture, at);
    if (!context.dry_run) {
        context.boost(*unit);
        for (const Call& call : calls) {
            display.send(call);
        }
    }
    unit->close();
    context.report({{"x", at.x}, {"y", at.y}, {"width", picture.width()}, {"height", picture.height()}},
                   "draw", "drew", fmt::format("{} pixels at {},{}", to_string(picture.size()), at.x, at.y));
}

Command show_command(Context& context) {
    auto request = std::make_shared<ShowRequest>();
    Option image =
        option::path("image", "IMAGE", request->recipe.sources, "A picture, or a converted bitmap").needed();
    image.repeats = false;
    return {.name = "show",
            .group = Group::screen,
            .summary = "Draw a picture without storing it",
            .details = "A stored one is drawn with `mo send bitmap ID X Y`.",
            .example = "mo show logo.png --fit screen --dither atkinson",
            .arguments = {image},
            .options = Options{position_option(request->at, "Its top left corner (default 0,0)")} +
                       context.boost_options() + request->recipe.options(),
            .run = [&context, request] { show(context, *request); }};
}

Command screenshot_command(Context& context) {
    struct ScreenshotRequest {
        std::optional<Path> file;
        int scale = 1;
    };
    auto request = std::make_shared<ScreenshotRequest>();
    return {.name = "screenshot",
            .group = Group::screen,
            .summary = "Save the screen as a PNG, or draw it in the terminal",
            .details =
                "Ink is black. Legacy and character displays cannot send their screens, except on emu:.",
            .example = "mo screenshot out.png --scale 3",
            .arguments = {option::output("file", "OUT.png", request->file, "Where to save it")},
            .options = Options{scale_option(request->scale)} + context.boost_options(),
            .run = [&context, request] {
                const auto unit = context.open();
                context.boost(*unit);
                const Bitmap screen = unit->read_screen();
                unit->close();
                present(context, screen, request->file, request->scale);
            }};
}

} // namespace

Commands screen_commands(Context& context) {
    return {{.name = "clear",
             .group = Group::screen,
             .summary = "Clear the screen",
             .example = "mo clear",
             .run = [&context] { clear(context); }},
            text_command(context),
            show_command(context),
            screenshot_command(context)};
}

} // namespace mo::app

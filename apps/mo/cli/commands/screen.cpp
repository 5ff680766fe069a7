// `mo clear`, `mo show` and `mo screenshot`.
#include "libmo/operations/screen.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/commands/results.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "converters/convert.hpp"
#include "libmo/emulator/reading.hpp"
#include "libmo/protocol/drawing.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {
namespace {

void clear(Context& context, bool characters) {
    const auto connection = context.open(device::Replies::optional);
    device::Display& display = connection->display();
    if (display.identity().graphic()) {
        context.warn_if_typed({"characters"}, "on a graphic display");
    }
    clear_screen(*connection,
                 characters ? operations::CustomCharacters::release : operations::CustomCharacters::keep);
    connection->close();
    context.report({{"cleared", !context.dry_run}}, "clear", "cleared", "the screen");
}

Command clear_command(Context& context) {
    auto characters = std::make_shared<bool>();
    return {.name = "clear",
            .group = Group::screen,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Clear the screen",
            .example = "mo clear",
            .options = {option::flag(
                "characters", *characters,
                "Also let text use the custom characters that upload-char or a script defined")},
            .run = [&context, characters] { clear(context, *characters); }};
}

struct ShowRequest {
    converters::Recipe recipe{.kind = assets::Kind::bitmap};
    std::optional<Point> at;
};

void show(Context& context, const ShowRequest& request) {
    const auto connection = context.open(device::Replies::optional);
    device::Display& display = connection->display();
    require_pixels(display.identity());
    const Bitmap picture =
        std::get<Bitmap>(convert(request.recipe, display.identity(), context.console).asset);
    const Point at = request.at.value_or(Point{});
    operations::draw_bitmap(*connection, picture, at);
    connection->close();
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
            .uses = Uses::display | Uses::dry_run,
            .summary = "Draw a picture without storing it",
            .details = "A stored one is drawn with `mo send bitmap ID X Y`.",
            .example = "mo show logo.png --fit screen --dither atkinson",
            .arguments = {image},
            .options = Options{position_option(request->at, "Its top left corner (default 0,0)")} +
                       context.boost_options() + request->recipe.options(),
            .run = [&context, request] { show(context, *request); }};
}

struct ScreenshotRequest {
    std::optional<Path> file;
    int scale = 1;
};

void screenshot(Context& context, const ScreenshotRequest& request) {
    const auto connection = context.open();
    const Bitmap screen = operations::take_screenshot(*connection);
    const Names text = connection->emulated() != nullptr ? text_on(*connection->emulated()) : Names{};
    connection->close();
    present(context, screen, request.file, request.scale,
            text.empty() ? Json::object() : Json{{"text", text}}, [&](const Bitmap& shown) {
                view_screen(context.console, shown);
                context.console.print(join(text, "\n"));
            });
}

Command screenshot_command(Context& context) {
    auto request = std::make_shared<ScreenshotRequest>();
    return {.name = "screenshot",
            .group = Group::screen,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Save the screen as a PNG, or draw it in the terminal",
            .details =
                "Ink is black. Legacy and character displays cannot send their screens, except on emu:.",
            .example = "mo screenshot out.png --scale 3",
            .arguments =
                {option::output("file", "OUT.png", request->file, "Where to save it").with_extension(".png")},
            .options = Options{scale_option(request->scale)} + context.boost_options(),
            .run = [&context, request] { screenshot(context, *request); }};
}

} // namespace

Commands screen_commands(Context& context) {
    return {clear_command(context), show_command(context), screenshot_command(context)};
}

} // namespace mo::cli

// SVG is rendered by an external program, so that mo links no desktop libraries. It is rendered once to learn
// its size, and again far larger than any display, so that thin lines can be kept when it is downscaled.
#include "converters/picture/read/decoders.hpp"
#include "libmo/base/programs.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

namespace mo::picture {
namespace {

constexpr std::chrono::seconds svg_timeout{60};

Canvas run_svg_renderer(const Path& drawing, const ScratchFolder& folder, std::optional<Size> size) {
    const Path picture = folder.path() / "drawn.png";
    const Path messages = folder.path() / "messages";
    std::vector<Path> sizing;
    if (size) {
        sizing = {"-w", std::to_string(size->width), "-h", std::to_string(size->height)};
    }
    for (std::vector<Path> command :
         {std::vector<Path>{"rsvg-convert", "-o", picture, drawing}, {"resvg", drawing, picture}}) {
        command.insert(command.begin() + 1, sizing.begin(), sizing.end());
        const Ending ending = run_helper(command, messages, svg_timeout);
        if (ending == Ending::succeeded) {
            Source file(picture, read_own_file(picture));
            return decode_png(file);
        }
        if (ending != Ending::not_found) {
            const Bytes output = read_own_file(messages);
            throw Error(Failure::input,
                        fmt::format("{} cannot draw it: {}", command[0].string(),
                                    ending == Ending::timed_out ? "it took over a minute"
                                                                : trim(as_text(output).substr(0, 300))),
                        "save it again as a plain SVG, or export it as PNG");
        }
    }
    throw Error(Failure::input, "an SVG is drawn by rsvg-convert or resvg, and neither is on the PATH",
                "install one (Debian: librsvg2-bin; Homebrew: librsvg; Windows: resvg.exe on the PATH), or "
                "export it as PNG");
}

} // namespace

Canvas render_svg(Source& source, Detail detail) {
    const ScratchFolder folder;
    // The original path lets the renderer find linked pictures. An absolute path cannot be taken for an
    // option.
    Path drawing = std::filesystem::absolute(source.path());
    if (std::error_code absent;
        is_stdio(source.path()) || is_stream(drawing) || !std::filesystem::is_regular_file(drawing, absent)) {
        drawing = folder.with("drawing.svg", source.bytes());
    }
    Canvas own = run_svg_renderer(drawing, folder, std::nullopt);
    const Size size = own.size();
    const int zoom = (detail == Detail::whole ? 2048 : 4096) / std::max(size.width, size.height);
    if (zoom <= 1) {
        return own;
    }
    Canvas large = run_svg_renderer(drawing, folder, Size{zoom * size.width, zoom * size.height});
    // resvg keeps the aspect ratio exactly, so it may give a few rows or columns fewer.
    Canvas whole = make_canvas({zoom * size.width, zoom * size.height}, large.channels(), [&](int x, int y) {
        return large.at(std::min(x, large.size().width - 1), std::min(y, large.size().height - 1));
    });
    whole.zoom = zoom;
    return whole;
}

} // namespace mo::picture

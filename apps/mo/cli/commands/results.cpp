#include "apps/mo/cli/commands/results.hpp"

#include "apps/mo/cli/output/value_text.hpp"
#include "converters/picture/picture_file.hpp"

#include <fmt/format.h>

namespace mo::cli {

void present(Context& context, const Bitmap& picture, const std::optional<Path>& file, int scale,
             const Json& more, const std::function<void(const Bitmap&)>& view) {
    constexpr std::size_t most_pixels = 100'000'000;
    if (std::uint64_t{picture.size().area()} * scale * scale > most_pixels) {
        throw Error(Failure::usage, "the picture would have over 100 megapixels", "use a smaller --scale");
    }
    const Bitmap shown = picture.scaled(scale);
    Json value{{"width", shown.width()}, {"height", shown.height()}};
    value.update(more);
    if (file) {
        if (!context.dry_run) {
            write_file(*file, picture::encode_png(shown));
        }
        report_written(context, *file, value, to_string(shown.size()) + " pixels");
    } else if (!context.console.json) {
        view(shown);
    } else {
        const std::string art = to_art(shown);
        value["rows"] = split(trim(art), '\n');
        context.console.result(value, "");
    }
}

void report_written(Context& context, const Path& file, Json value, const std::string& what) {
    value["output"] = file.string();
    if (!is_stdio(file) || context.dry_run || context.console.json) {
        context.report(value, "write", "wrote", fmt::format("{}: {}", file.string(), what));
    }
}

void export_to(Context& context, const Path& folder, const std::vector<StoredFile>& files,
               const assets::Origin& origin, std::string_view made_by) {
    const manifest::FolderUpdate update(folder, exported_folder(files, origin, made_by, context.console));
    const auto copy = context.dry_run ? std::nullopt : update.write(context.console);
    const Listing listing = listing_of(files);
    const std::string manifest = assets::manifest_in(folder).string();
    context.report({{"manifest", manifest}, {"files", listing.value}, {"backup", path_json(copy)}}, "write",
                   "wrote",
                   fmt::format("{} and {}\n{}", manifest, counted(files.size(), "file"), listing.text));
}

} // namespace mo::cli

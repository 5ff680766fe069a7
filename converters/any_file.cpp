#include "converters/any_file.hpp"

#include "converters/font/face.hpp"
#include "converters/font/mogd.hpp"
#include "converters/picture/picture_file.hpp"
#include "libmo/base/error.hpp"
#include "libmo/protocol/command_set.hpp"

namespace mo::converters {
namespace {

bool needs_no_file(const Path& path) {
    return font::is_builtin(path) || is_folder(path) || font::names_installed_font(path);
}

/// The kind that a source converts to by default, or nothing if its format is unknown.
std::optional<assets::Kind> natural_kind(Source& source) {
    if (source.extension() == ".mos" || source.extension() == ".mts") {
        return assets::Kind::script;
    }
    if (picture::is_animation(source.head())) {
        return assets::Kind::animation;
    }
    if (picture::picture_format_of(source.head())) {
        return picture::has_guides(source.path()) ? assets::Kind::nine_slice : assets::Kind::bitmap;
    }
    const bool font =
        needs_no_file(source.path()) || font::read_mogd_header(source.head()) || font::open_face(source);
    if (!font) {
        picture::refuse_unread_format(source.head());
    }
    return font ? std::optional(assets::Kind::font) : std::nullopt;
}

} // namespace

Source source_at(const Path& path) {
    return needs_no_file(path) ? Source(path, {}) : Source(path);
}

Loaded load_any(Source& source, const text::TextOptions& coding, const std::optional<Identity>& identity,
                Observer& observer) {
    std::optional<assets::Kind> kind;
    try {
        if (auto file = read_device_file(source)) {
            return {file->kind, std::move(file->asset), file->packing, source.bytes().size()};
        }
        kind = is_stdio(source.path()) ? std::nullopt : natural_kind(source);
    } catch (const Error& error) {
        throw error.within(source.path().string());
    }
    if (!kind) {
        throw Error(Failure::input,
                    source.path().string() + ": damaged at offset 0, or of no kind that mo knows",
                    "if it is a display's file, give it its usual ending (.mgf, .mgb, .mg9, .mga) to learn "
                    "what is wrong with it");
    }
    const Recipe recipe{
        .kind = *kind, .sources = {source.path()}, .font = {.code_page = coding.code_page}, .text = coding};
    return {recipe.kind, convert(recipe, identity, observer).asset};
}

bool can_take(const Identity& identity, const Loaded& loaded) {
    const CommandSet& commands = CommandSet::of(identity);
    const auto type = file_type_of(loaded.kind);
    if (!type) {
        return commands.has(Op::define_char);
    }
    const bool has_room =
        commands.traits().space.taken_by(encode_asset(loaded.asset, commands.traits().packing).size()) <=
        commands.traits().space.capacity;
    return commands.traits().type_codes.contains(*type) && has_room &&
           size_of(loaded.asset).fits_in(identity.model->size);
}

} // namespace mo::converters

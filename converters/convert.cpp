#include "converters/convert.hpp"

#include "converters/picture/animations.hpp"
#include "converters/picture/picture_file.hpp"
#include "converters/script/script_text.hpp"
#include "libmo/base/error.hpp"
#include "libmo/protocol/suitability.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::converters {
namespace fs = std::filesystem;
namespace {

Error wrong_kind(const DeviceFile& file, assets::Kind wanted) {
    return {
        Failure::input,
        fmt::format("it is a display's {} file, and no source for a {}", name_of(file.kind), name_of(wanted)),
        "`mo inspect` says what a file is"};
}

std::string shown_name(const Path& path) {
    return is_stdio(path) ? "stdin" : path.string();
}

void check_source_exists(const Path& path, assets::Kind kind) {
    if (std::error_code unknown; font::is_builtin(path) || is_stdio(path) || fs::exists(path, unknown)) {
        return;
    }
    if (kind == assets::Kind::font && font::names_installed_font(path)) {
        font::locate_font(path);
        return;
    }
    try {
        read_head(path, 0);
    } catch (const Error& error) {
        const auto installed = kind == assets::Kind::font ? font::installed_font_like(path) : std::nullopt;
        throw error.reworded(error.what(), installed ? fmt::format("did you mean '{}'?", installed->string())
                                                     : error.hint());
    }
}

class Conversion {
public:
    Conversion(const Recipe& recipe, const std::optional<Identity>& identity, Observer& observer,
               const text::FontMaps& font_maps)
        : recipe_(recipe), identity_(identity), observer_(observer), font_maps_(font_maps),
          font_(recipe.font), picture_(recipe.picture) {
        if (picture_.fit_screen && !identity) {
            throw Error(Failure::usage, "--fit screen needs to know the screen",
                        "name the display with --model");
        }
        if (recipe.font.height && recipe.font.size) {
            throw Error(Failure::usage, "give the height or the size, not both");
        }
        static_cast<void>(picture_.rule());
        if (identity && identity->graphic()) {
            picture_.largest = identity->model->size;
        }
        if (identity && recipe.kind == assets::Kind::characters && !identity->graphic()) {
            picture_.largest = {identity->model->size.width * CharacterSet::cell.width,
                                identity->model->size.height * CharacterSet::cell.height};
        }
    }

    Converted run() {
        std::vector<Path> paths = recipe_.sources;
        if (recipe_.kind == assets::Kind::animation && paths.size() == 1 && is_folder(paths[0])) {
            paths = files_in(record_read(paths[0]));
        }
        if (paths.empty()) {
            throw Error(Failure::input, "there is no source, or its folder is empty");
        }
        if (paths.size() > 1 && recipe_.kind != assets::Kind::animation) {
            throw Error(Failure::usage, fmt::format("a {} has one source", name_of(recipe_.kind)));
        }
        check_sources_exist(recipe_);
        if (recipe_.kind == assets::Kind::font) {
            paths[0] = prepare_font(paths[0]);
        }
        std::ranges::sort(paths, naturally_before);
        for (const Path& path : paths) {
            take(path, paths.size() == 1);
        }
        if (!frame_sources_.empty()) {
            result_.asset = to_animation(frame_sources_, picture_, observer_);
        }
        if (ready_ && ready_->asset != result_.asset) {
            result_.original.reset();
        }
        return std::move(result_);
    }

private:
    const Path& record_read(const Path& path) { return result_.files_read.emplace_back(path); }

    /// Checks the code page and the fallbacks first, so that their errors do not name the main font. Gives
    /// that font's file.
    Path prepare_font(const Path& source) {
        if (!font_.code_page.empty()) {
            text::code_page_characters(font_.code_page);
        }
        for (const Path& name : font_.fallbacks) {
            const font::FontFile file = font::locate_font(name, font_);
            fallbacks_.push_back(open_fallback(file));
            record_read(file.path);
        }
        const font::FontFile file = font::locate_font(source, font_);
        font_.face = font_.face ? font_.face : file.face;
        return file.path;
    }

    void take(const Path& path, bool alone) {
        const bool needs_no_file =
            recipe_.kind == assets::Kind::font && (font::is_builtin(path) || is_folder(path));
        std::optional<Source> source =
            needs_no_file ? std::nullopt : std::optional(Source(record_read(path)));
        try {
            if (source) {
                ready_ = read_device_file(*source, recipe_.kind);
            }
            if (source && ready_ && alone) {
                result_.from_device_file = true;
                result_.original = {ready_->packing, to_bytes(source->bytes())};
            }
            result_.asset = source ? from_file(*source)
                            : font::is_builtin(path)
                                ? finished(render_builtin(std::move(fallbacks_), font_, observer_))
                                : finished(adapt_font(glyphs_in(path, {}), font_, observer_));
        } catch (const Error& error) {
            throw error.within(shown_name(path));
        }
    }

    Asset from_file(Source& source) {
        switch (recipe_.kind) {
        case assets::Kind::font: return finished(font_from(source));
        case assets::Kind::bitmap: return bitmap_from(source, picture::to_bitmap);
        case assets::Kind::mask: return bitmap_from(source, picture::to_mask);
        case assets::Kind::nine_slice: return nine_slice_from(source, picture::SlicePart::picture);
        case assets::Kind::nine_slice_mask: return nine_slice_from(source, picture::SlicePart::mask);
        case assets::Kind::animation: return animation_from(source);
        case assets::Kind::characters: return characters_from(source);
        case assets::Kind::script: break;
        }
        return script_from(source);
    }

    template <class Value>
    [[nodiscard]] const Value* ready_as() const {
        return ready_ ? std::get_if<Value>(&ready_->asset) : nullptr;
    }

    /// Fails if the source is a display's file after all, of a kind that is of no use here.
    void expect_no_device_file() const {
        if (ready_) {
            throw wrong_kind(*ready_, recipe_.kind);
        }
    }

    text::CodedFont glyphs_in(const Path& folder, const std::optional<font::MogdHeader>& header) {
        for (const Path& path : files_in(record_read(folder))) {
            record_read(path);
        }
        return read_glyph_folder(folder, header);
    }

    font::ConvertedFont font_from(Source& source) {
        const Path beside = text::map_beside(source.path());
        const text::CodeMap map = fs::exists(beside)
                                      ? text::CodeMap::read(Source(record_read(beside)), observer_)
                                      : text::CodeMap{};
        if (const auto* font = ready_as<Font>()) {
            return adapt_font({*font, map}, font_, observer_);
        }
        expect_no_device_file();
        if (const auto header = font::read_mogd_header(source.head())) {
            return adapt_font({glyphs_in(mogd_folder(source.path(), *header), header).font, map}, font_,
                              observer_);
        }
        return render_font(source, map, std::move(fallbacks_), font_, observer_);
    }

    Font finished(font::ConvertedFont converted) {
        // The format's limits are checked here, so that their errors name the source.
        encode_font(converted.font, identity_ ? traits_of(*identity_).packing : Packing::rows);
        for (const Path& file : font_.chars_files) {
            record_read(file);
        }
        result_.map = std::move(converted.map);
        result_.findings = converted;
        return std::move(converted.font);
    }

    picture::Canvas picture_from(Source& source) {
        if (const auto* bitmap = ready_as<Bitmap>()) {
            return picture::canvas_of(*bitmap);
        }
        expect_no_device_file();
        return read_picture(source, picture_.detail());
    }

    Bitmap bitmap_from(Source& source,
                       Bitmap (*make)(const picture::Canvas&, const picture::PictureOptions&, Observer&)) {
        // A display's own file may well be blank.
        return make(picture_from(source), picture_, ready_ && !picture_.box() ? no_observer() : observer_);
    }

    NineSlice nine_slice_from(Source& source, picture::SlicePart part) {
        if (const auto* slice = ready_as<NineSlice>()) {
            const picture::Canvas canvas = picture::canvas_of(slice->bitmap);
            if (!picture_.insets) {
                return {(part == picture::SlicePart::mask ? picture::to_mask : picture::to_bitmap)(
                            canvas, picture_, no_observer()),
                        slice->insets};
            }
            return to_nine_slice(canvas, picture_, part, false, observer_);
        }
        return to_nine_slice(picture_from(source), picture_, part, picture::has_guides(source.path()),
                             observer_);
    }

    /// Only gathers the sources: they become an animation once every one is in.
    Animation animation_from(const Source& source) {
        Animation ready;
        if (const auto* animation = ready_as<Animation>()) {
            ready = *animation;
        } else if (const auto* bitmap = ready_as<Bitmap>()) {
            ready.frames = {{*bitmap, Tenths{1}}};
        } else {
            expect_no_device_file();
        }
        frame_sources_.emplace_back(
            [source, ready, detail = picture_.detail()](const picture::OnFrame& on_frame) {
                try {
                    for (const Frame& frame : ready.frames) {
                        on_frame(picture::canvas_of(frame.bitmap),
                                 std::max<std::chrono::milliseconds>(frame.time, 100ms));
                    }
                    // A copy is read, so that no large file stays in memory.
                    if (Source file = source; ready.frames.empty()) {
                        read_frames(file, detail, on_frame);
                    }
                } catch (const Error& error) {
                    throw error.within(shown_name(source.path()));
                }
            });
        return {};
    }

    CharacterSet characters_from(Source& source) {
        if (const auto* set = ready_as<CharacterSet>()) {
            if (picture_.changes_ink() || picture_.box() || picture_.crop || picture_.trim ||
                picture_.quarter_turns != 0) {
                observer_.warning(
                    "the options for pictures have no effect on characters that are converted already");
            }
            return *set;
        }
        if (ready_ || picture::picture_format_of(source.head())) {
            return picture::to_characters(bitmap_from(source, picture::to_bitmap));
        }
        picture::refuse_unread_format(source.head());
        return picture::to_characters(
            picture::to_bitmap(picture::canvas_of(picture::read_text_art(text::read_text(source, observer_))),
                               picture_, no_observer()));
    }

    CompiledScript script_from(Source& source) {
        if (const auto* script = ready_as<CompiledScript>()) {
            if (recipe_.text.given()) {
                observer_.warning(fmt::format("--{} has no effect on a script that is compiled already",
                                              recipe_.text.map_file ? "map" : "codepage"));
            }
            if (identity_) {
                check_compiled_script(*identity_, script->bytes, source.path(), observer_);
            }
            return *script;
        }
        if (recipe_.text.map_file) {
            record_read(*recipe_.text.map_file);
        }
        const auto compile = [&](const Identity& identity) {
            const script::ScriptContext context{.commands = CommandSet::of(identity),
                                                .use = script::ScriptUse::stored,
                                                .map = recipe_.text.load(observer_),
                                                .font_maps = font_maps_,
                                                .code_page = recipe_.text.code_page,
                                                .files_read = &result_.files_read,
                                                .rom = recipe_.text.rom};
            return CompiledScript{read_script(source, context, observer_).sent_bytes()};
        };
        if (identity_) {
            return compile(*identity_);
        }
        // With no display named, it is for the newest firmware, whose keypad, touch and LED displays share
        // their bytes.
        for (const Feature feature : {Feature::keypad, Feature::front_panel}) {
            try {
                return compile(newest_unit(feature));
            } catch (const Error& error) {
                if (error.failure() != Failure::unsupported) {
                    throw;
                }
            }
        }
        return compile(newest_unit(Feature::touch));
    }

    const Recipe& recipe_;
    std::optional<Identity> identity_;
    Observer& observer_;
    const text::FontMaps& font_maps_;
    font::FontOptions font_;
    font::Faces fallbacks_;
    picture::PictureOptions picture_;
    std::optional<DeviceFile> ready_;
    std::vector<picture::FrameSource> frame_sources_;
    Converted result_;
};

} // namespace

Options coding_options(text::TextOptions& coding) {
    return {option::text("codepage", "NAME", coding.code_page, "The font's code page, such as cp1251"),
            option::path("map", "FILE", coding.map_file, "The code map that was saved beside the font")};
}

Options Recipe::options() {
    switch (kind) {
    case assets::Kind::font: return font.options();
    case assets::Kind::script: return coding_options(text);
    case assets::Kind::mask: return picture.mask_options() + picture.options();
    case assets::Kind::nine_slice: return picture.nine_slice_options() + picture.options();
    case assets::Kind::nine_slice_mask:
        return picture.nine_slice_options() + picture.mask_options() + picture.options();
    case assets::Kind::animation: return picture.animation_options() + picture.options();
    case assets::Kind::bitmap:
    case assets::Kind::characters: break;
    }
    return picture.options();
}

Bytes Converted::bytes_for(Packing packing) const {
    return original && original->packing == packing ? original->bytes : encode_asset(asset, packing);
}

void check_sources_exist(const Recipe& recipe) {
    for (const Path& path : recipe.sources) {
        check_source_exists(path, recipe.kind);
    }
    for (const Path& path : recipe.font.fallbacks) {
        check_source_exists(path, assets::Kind::font);
    }
}

Converted convert(const Recipe& recipe, const std::optional<Identity>& identity, Observer& observer,
                  const text::FontMaps& font_maps) {
    return Conversion(recipe, identity, observer, font_maps).run();
}

} // namespace mo::converters

#include "converters/font/installed.hpp"

#include "converters/font/freetype.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/system.hpp"

#include <fmt/format.h>

#include <set>

namespace mo::font {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view installed_prefix = "installed:";

std::string name_key(std::string_view name) {
    std::string key = lower_case(name);
    std::erase_if(key, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return key;
}

/// A comparison key, equal for "DejaVu Sans Bold" and for "fonts/DejaVuSans-Bold.ttf".
std::string file_key(const Path& path) {
    const std::string name = path.filename().string();
    return name_key(name.substr(0, name.find('.')));
}

std::set<Path> installed_files() {
    std::set<Path> found;
    for (const Path& folder : font_folders()) {
        std::error_code unreadable;
        fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                               unreadable);
        for (; entry != fs::end(entry); entry.increment(unreadable)) {
            if (entry->is_regular_file(unreadable)) {
                found.insert(entry->path());
            }
        }
    }
    return found;
}

struct InstalledFace {
    FontFile file;
    std::string name; ///< the family, plus the style unless that is regular
    Names keys;
    bool unicode = false;
    std::vector<int> sizes; ///< of a bitmap font: each strike's height, or its em if `--size` is asked for
};

InstalledFace describe_face(FT_Face face, const Path& path, const FontOptions& options) {
    const std::string family = face->family_name == nullptr ? "" : face->family_name;
    const std::string style = face->style_name == nullptr ? "" : face->style_name;
    const char* postscript = FT_Get_Postscript_Name(face);
    const bool plain =
        std::ranges::count(named("", "regular", "book", "roman", "normal"), name_key(style)) > 0 ||
        (style == "Medium" && !FT_IS_SCALABLE(face));
    const auto index = static_cast<int>(face->face_index);
    InstalledFace installed{{path, index == 0 ? std::nullopt : std::optional(index)},
                            plain ? family : family + " " + style};
    installed.keys = {name_key(installed.name), name_key(family + (plain ? "regular" : style)),
                      name_key(family + style),
                      name_key(postscript == nullptr ? installed.name : postscript)};
    // FreeType reports a Unicode charmap for a Latin-1 font too.
    installed.unicode = FT_IS_SCALABLE(face) || (face->charmap != nullptr && face->num_glyphs > 257);
    for (int strike = 0; !FT_IS_SCALABLE(face) && strike < face->num_fixed_sizes; ++strike) {
        const FT_Bitmap_Size& size = face->available_sizes[strike];
        installed.sizes.push_back(options.size ? static_cast<int>(size.y_ppem >> 6) : size.height);
    }
    return installed;
}

/// Each face of a collection, and each named style of a variable font.
std::vector<InstalledFace> faces_in(const Path& path, const FontOptions& options) {
    throw_if_interrupted();
    std::vector<InstalledFace> faces;
    FreeTypeFile file(path);
    for (FT_Long index = 0, count = 1; index < count && file.open(index) == 0; ++index) {
        count = file.face()->num_faces;
        for (FT_Long style = 0, styles = file.face()->style_flags >> 16;
             style <= styles && (style == 0 || file.open((style << 16) | index) == 0); ++style) {
            faces.push_back(describe_face(file.face(), path, options));
        }
    }
    return faces;
}

/// Opening every font is slow, so likely files come first and X11's many bitmap fonts last.
std::vector<Path> files_to_search(const std::string& key) {
    const std::set<Path> all = installed_files();
    std::vector<Path> files(all.begin(), all.end());
    std::ranges::stable_sort(files, {}, [&](const Path& path) {
        const bool outlines = std::ranges::count(named(".ttf", ".otf", ".ttc", ".otc"),
                                                 lower_case(path.extension().string())) > 0;
        return std::pair(!outlines, file_key(path) != key && file_key(path) != key + "regular");
    });
    return files;
}

} // namespace

bool names_installed_font(const Path& source) {
    return source.string().starts_with(installed_prefix);
}

FontFile locate_font(const Path& source, const FontOptions& options) {
    if (!names_installed_font(source)) {
        return {source};
    }
    const std::string name(trim(source.string().substr(installed_prefix.size())));
    const std::string key = name_key(name);
    std::vector<FontFile> others; ///< matches of another size or encoding, best first
    std::set<std::string> names;
    for (const Path& path : key.empty() ? std::vector<Path>{} : files_to_search(key)) {
        for (const InstalledFace& face : faces_in(path, options)) {
            names.insert(face.name);
            if (std::ranges::count(face.keys, key) == 0) {
                continue;
            }
            const bool has_size =
                face.sizes.empty() || std::ranges::count(face.sizes, options.wanted_size()) > 0;
            if (has_size && face.unicode) {
                return face.file;
            }
            others.insert(has_size ? others.begin() : others.end(), face.file);
        }
    }
    if (!others.empty()) {
        return others.front();
    }
    throw Error(Failure::input, fmt::format("no installed font is named '{}'", name),
                suggest(name, {names.begin(), names.end()},
                        R"(give its family and style, as in "installed:DejaVu Sans Bold", or its file)"));
}

std::optional<Path> installed_font_like(const Path& wanted) {
    const std::string key = file_key(wanted);
    const std::set<Path> files = installed_files();
    const auto found = std::ranges::find(files, key, file_key);
    return key.empty() || found == files.end() ? std::nullopt : std::optional(*found);
}

} // namespace mo::font

#include "libmo/state/fonts.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"

namespace mo {
namespace {

Path font_copy_path(const std::string& digest) {
    return state_folder() / "glyphs" / (digest + ".mgf");
}

} // namespace

std::string keep_font_copy(ByteView font, Observer& observer) {
    std::string digest = short_digest(font);
    try {
        const Path path = font_copy_path(digest);
        make_folder(path.parent_path());
        update_file(path, font);
    } catch (const Error& error) {
        observer.detail(error.what());
    }
    return digest;
}

std::optional<Bytes> font_copy(const std::string& digest) {
    try {
        Bytes font = read_own_file(font_copy_path(digest), mebibyte);
        return short_digest(font) == digest ? std::optional(std::move(font)) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace mo

#include "converters/device_file.hpp"

#include "converters/font/mogd.hpp"
#include "converters/picture/picture_file.hpp"
#include "libmo/base/error.hpp"
#include "libmo/protocol/traits.hpp"

#include <algorithm>

namespace mo::converters {
namespace {

constexpr std::array recognisable{assets::Kind::characters, assets::Kind::font, assets::Kind::bitmap,
                                  assets::Kind::nine_slice, assets::Kind::animation};

assets::Kind without_mask(assets::Kind kind) {
    if (kind == assets::Kind::mask) {
        return assets::Kind::bitmap;
    }
    return kind == assets::Kind::nine_slice_mask ? assets::Kind::nine_slice : kind;
}

DeviceFile decode(assets::Kind kind, ByteView file, Packing packing) {
    const auto type = file_type_of(kind);
    return {kind, packing, type ? decode_asset(*type, file, packing) : decode_characters(file)};
}

std::vector<Packing> packings_to_try(assets::Kind kind, ByteView file) {
    const bool may_be_columns =
        (kind == assets::Kind::font || kind == assets::Kind::bitmap) && starts_with(file, "\xFF\xFF");
    return may_be_columns ? std::vector{Packing::columns, Packing::rows} : std::vector{Packing::rows};
}

std::optional<DeviceFile> decode_if_whole(assets::Kind kind, ByteView file, bool named_so) {
    for (const Packing packing : packings_to_try(kind, file)) {
        // Fonts and animations need not fill their file, so almost any bytes could pass for one.
        if ((kind == assets::Kind::font || kind == assets::Kind::animation) && !named_so &&
            !assets::starts_like(kind, file, packing)) {
            continue;
        }
        try {
            return decode(kind, file, packing);
        } catch (const Error&) {
            continue;
        }
    }
    return std::nullopt;
}

// A rows bitmap of 66x77 starts with "BM", and others like other pictures.
bool is_real_picture(Source& source) {
    try {
        return picture::picture_format_of(source.head()) && picture::read_picture(source).size().area() > 0;
    } catch (const Error&) {
        return false;
    }
}

} // namespace

std::optional<DeviceFile> read_device_file(Source& source, std::optional<assets::Kind> likely) {
    const ByteView file = source.head();
    if (!source.is_whole()) {
        return std::nullopt;
    }
    const auto named_so = [&](assets::Kind kind) { return source.extension() == extension_of(kind); };
    const auto script = [&] {
        return DeviceFile{assets::Kind::script, Packing::rows, CompiledScript{to_bytes(file)}};
    };
    // FE FF would be the mark of a text in UTF-16.
    const bool starts_with_command = file.size() > 1 && file[0] == command_prefix && file[1] != 0xFF;
    if (named_so(assets::Kind::script) || (likely == assets::Kind::script && starts_with_command)) {
        return script();
    }
    std::vector kinds(recognisable.begin(), recognisable.end());
    std::ranges::stable_partition(kinds, named_so);
    std::ranges::stable_partition(kinds,
                                  [&](assets::Kind kind) { return likely && kind == without_mask(*likely); });
    const bool mogd = font::read_mogd_header(file).has_value();
    for (const assets::Kind kind : kinds) {
        if (auto whole = decode_if_whole(kind, file, named_so(kind) && !mogd)) {
            return is_real_picture(source) ? std::nullopt : whole;
        }
    }
    if (mogd || picture::picture_format_of(file)) {
        return std::nullopt;
    }
    for (const assets::Kind kind : kinds) {
        if (const Packing packing = packings_to_try(kind, file)[0];
            named_so(kind) || assets::starts_like(kind, file, packing)) {
            return decode(kind, file, packing);
        }
    }
    return starts_with_command ? std::optional(script()) : std::nullopt;
}

} // namespace mo::converters

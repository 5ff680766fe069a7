// X11's two formats, which are C source.
//
// XBM: `#define`s of the width and the height, and an array of rows, LSB left, each padded to a whole
// element. XPM: an array of strings: "WIDTH HEIGHT COLOURS LETTERS"; for each colour its letters and pairs
// such as `c #FF0000`; and the rows.
#include "converters/picture/read/decoders.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

namespace mo {
namespace {

constexpr std::size_t largest_c_source = 32 * mebibyte;

/// Strips C comments, and turns line ends into spaces and quotation marks into line feeds.
std::string plain_source(ByteView file) {
    if (file.size() > largest_c_source) {
        throw Error(Failure::input, "an XBM or XPM file may have up to 32 MiB", "export it as PNG");
    }
    const std::string text = normalised_ascii(as_text(file));
    std::string plain;
    bool quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view two = std::string_view(text).substr(at, 2);
        if (!quoted && (two == "/*" || two == "//")) {
            const std::string_view end = two == "/*" ? "*/" : "\n";
            at = std::min(text.find(end, at + 2), text.size()) + end.size() - 1;
            plain += ' ';
        } else {
            quoted = quoted != (text[at] == '"');
            plain += text[at] == '"' ? '\n' : text[at] == '\n' ? ' ' : text[at];
        }
    }
    return plain;
}

std::vector<std::string_view> words_of(std::string_view text, std::string_view blanks = " \t") {
    std::vector<std::string_view> words;
    for (std::size_t at = 0; (at = text.find_first_not_of(blanks, at)) != std::string_view::npos;) {
        at += words.emplace_back(text.substr(at, text.find_first_of(blanks, at) - at)).size();
    }
    return words;
}

std::int64_t number_in(std::string_view word) {
    const auto number = parse_number(word);
    if (!number || *number < 0) {
        picture_damaged(fmt::format("'{}' is not a number", word.substr(0, 20)));
    }
    return *number;
}

std::optional<Colour> hex_colour(std::string_view digits) {
    const std::size_t each = digits.size() / 3;
    std::string bytes;
    for (std::size_t channel = 0; channel < 3 && each > 0 && digits.size() % 3 == 0; ++channel) {
        bytes += {digits[channel * each], digits[(channel * each) + (each > 1 ? 1 : 0)]};
    }
    const auto rgb = from_hex(bytes);
    return rgb && rgb->size() == 3 ? std::optional(Colour{(*rgb)[0], (*rgb)[1], (*rgb)[2]}) : std::nullopt;
}

Colour xpm_colour(std::string_view pairs) {
    // XPM's visual types, best first; and `s`, which is only a symbolic name.
    constexpr auto keys = named("c", "g", "g4", "m", "s");
    std::array<std::string, keys.size()> values;
    std::string* value = &values.back();
    for (const std::string_view word : words_of(pairs)) {
        if (const auto key = std::ranges::find(keys, word); key != keys.end()) {
            value = &values.at(key - keys.begin());
        } else {
            *value += word;
        }
    }
    const std::string& name =
        *std::ranges::find_if_not(values.begin(), values.end() - 1, &std::string::empty);
    const auto colour = lower_case(name) == "none" ? clear_colour
                        : name.starts_with('#')    ? hex_colour(name.substr(1))
                                                   : colour_named(name);
    if (!colour) {
        throw Error(Failure::input, fmt::format("the colour '{}' is unknown", name.substr(0, 40)),
                    "write it as #RRGGBB, or export the picture as PNG");
    }
    return *colour;
}

} // namespace

Canvas decode_xbm(ByteView file) {
    const std::string text = plain_source(file);
    const std::size_t open = text.find('{');
    const std::size_t close = text.find('}', open);
    if (close == std::string::npos) {
        picture_truncated();
    }
    const auto header = words_of(std::string_view(text).substr(0, open));
    const auto defined = [&](std::string_view ending) {
        const auto name =
            std::ranges::find_if(header, [&](std::string_view word) { return word.ends_with(ending); });
        return header.end() - name < 2 ? 0 : number_in(name[1]);
    };
    const Size size = checked_picture_size(defined("width"), defined("height"));
    const int bits = std::ranges::count(header, "short") > 0 ? 16 : 8;
    const std::size_t row_length = divide_up(size.width, bits);
    const auto elements = words_of(std::string_view(text).substr(open + 1, close - open - 1), " \t,");
    if (elements.size() < row_length * size.height) {
        picture_truncated();
    }
    std::int64_t element = 0;
    return make_canvas(size, Channels::grey, [&](int x, int y) {
        element = x % bits == 0 ? number_in(elements[(y * row_length) + (x / bits)]) : element >> 1;
        return (element & 1) != 0 ? black_colour : white_colour;
    });
}

Canvas decode_xpm(ByteView file) {
    const std::string text = plain_source(file);
    const auto pieces = split(text, '\n');
    std::size_t next_piece = 1;
    const auto next_string = [&](std::size_t least) {
        if (next_piece + 1 >= pieces.size() || pieces[next_piece].size() < least) {
            picture_truncated();
        }
        return pieces[std::exchange(next_piece, next_piece + 2)];
    };
    const auto values = words_of(next_string(0));
    if (values.size() < 4 || number_in(values[3]) < 1 || number_in(values[3]) > 8) {
        picture_damaged("its first string must give its width, height, colours, and 1 to 8 letters a pixel");
    }
    const Size size = checked_picture_size(number_in(values[0]), number_in(values[1]));
    const auto letters = static_cast<std::size_t>(number_in(values[3]));
    if (size.area() * letters > text.size()) {
        picture_truncated();
    }
    std::map<std::string_view, Colour> palette;
    for (std::int64_t left = number_in(values[2]); left > 0; --left) {
        const std::string_view line = next_string(letters);
        palette[line.substr(0, letters)] = xpm_colour(line.substr(letters));
    }
    std::string_view row;
    return make_canvas(size, Channels::rgba, [&](int x, int /*y*/) {
        row = x == 0 ? next_string(size.width * letters) : row;
        const auto colour = palette.find(row.substr(x * letters, letters));
        if (colour == palette.end()) {
            picture_damaged("a pixel has a colour that its palette lacks");
        }
        return colour->second;
    });
}

} // namespace mo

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

namespace mo::picture {
namespace {

constexpr std::size_t largest_c_source = 32 * mebibyte;
constexpr std::string_view c_blanks = " \t";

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

constexpr std::string_view x11_colours =
    " aliceblue=F0F8FF antiquewhite=FAEBD7 aqua=00FFFF aquamarine=7FFFD4 azure=F0FFFF beige=F5F5DC"
    " bisque=FFE4C4 black=000000 blanchedalmond=FFEBCD blue=0000FF blueviolet=8A2BE2 brown=A52A2A"
    " burlywood=DEB887 cadetblue=5F9EA0 chartreuse=7FFF00 chocolate=D2691E coral=FF7F50"
    " cornflowerblue=6495ED cornsilk=FFF8DC crimson=DC143C cyan=00FFFF darkblue=00008B darkcyan=008B8B"
    " darkgoldenrod=B8860B darkgray=A9A9A9 darkgreen=006400 darkkhaki=BDB76B darkmagenta=8B008B"
    " darkolivegreen=556B2F darkorange=FF8C00 darkorchid=9932CC darkred=8B0000 darksalmon=E9967A"
    " darkseagreen=8FBC8F darkslateblue=483D8B darkslategray=2F4F4F darkturquoise=00CED1 darkviolet=9400D3"
    " deeppink=FF1493 deepskyblue=00BFFF dimgray=696969 dodgerblue=1E90FF firebrick=B22222"
    " floralwhite=FFFAF0 forestgreen=228B22 fuchsia=FF00FF gainsboro=DCDCDC ghostwhite=F8F8FF gold=FFD700"
    " goldenrod=DAA520 gray=BEBEBE green=00FF00 greenyellow=ADFF2F honeydew=F0FFF0 hotpink=FF69B4"
    " indianred=CD5C5C indigo=4B0082 ivory=FFFFF0 khaki=F0E68C lavender=E6E6FA lavenderblush=FFF0F5"
    " lawngreen=7CFC00 lemonchiffon=FFFACD lightblue=ADD8E6 lightcoral=F08080 lightcyan=E0FFFF"
    " lightgoldenrod=EEDD82 lightgoldenrodyellow=FAFAD2 lightgray=D3D3D3 lightgreen=90EE90"
    " lightpink=FFB6C1 lightsalmon=FFA07A lightseagreen=20B2AA lightskyblue=87CEFA lightslateblue=8470FF"
    " lightslategray=778899 lightsteelblue=B0C4DE lightyellow=FFFFE0 lime=00FF00 limegreen=32CD32"
    " linen=FAF0E6 magenta=FF00FF maroon=B03060 mediumaquamarine=66CDAA mediumblue=0000CD"
    " mediumorchid=BA55D3 mediumpurple=9370DB mediumseagreen=3CB371 mediumslateblue=7B68EE"
    " mediumspringgreen=00FA9A mediumturquoise=48D1CC mediumvioletred=C71585 midnightblue=191970"
    " mintcream=F5FFFA mistyrose=FFE4E1 moccasin=FFE4B5 navajowhite=FFDEAD navy=000080 navyblue=000080"
    " oldlace=FDF5E6 olive=808000 olivedrab=6B8E23 orange=FFA500 orangered=FF4500 orchid=DA70D6"
    " palegoldenrod=EEE8AA palegreen=98FB98 paleturquoise=AFEEEE palevioletred=DB7093 papayawhip=FFEFD5"
    " peachpuff=FFDAB9 peru=CD853F pink=FFC0CB plum=DDA0DD powderblue=B0E0E6 purple=A020F0 red=FF0000"
    " rosybrown=BC8F8F royalblue=4169E1 saddlebrown=8B4513 salmon=FA8072 sandybrown=F4A460 seagreen=2E8B57"
    " seashell=FFF5EE sienna=A0522D silver=C0C0C0 skyblue=87CEEB slateblue=6A5ACD slategray=708090"
    " snow=FFFAFA springgreen=00FF7F steelblue=4682B4 tan=D2B48C teal=008080 thistle=D8BFD8 tomato=FF6347"
    " turquoise=40E0D0 violet=EE82EE violetred=D02090 wheat=F5DEB3 white=FFFFFF whitesmoke=F5F5F5"
    " yellow=FFFF00 yellowgreen=9ACD32";

/// Looks up an X11 colour name, ignoring case and spaces.
std::optional<Colour> colour_named(std::string_view name) {
    std::string key = lower_case(name);
    std::erase(key, ' ');
    if (const std::size_t grey = key.find("grey"); grey != std::string::npos) {
        key[grey + 2] = 'a';
    }
    const std::size_t digits = std::min(key.find_first_of("0123456789"), key.size());
    const std::int64_t number = digits == key.size() ? 0 : parse_number(key.substr(digits)).value_or(-1);
    if (key.substr(0, digits) == "gray" && digits < key.size() && number >= 0 && number <= 100) {
        const Byte level = low_byte(((number * 255) + 49) / 100);
        return Colour{level, level, level};
    }
    const std::size_t found = x11_colours.find(" " + key.substr(0, digits) + "=");
    if (found == std::string_view::npos || number < 0 || number > 4) {
        return std::nullopt;
    }
    const Bytes rgb = from_hex(x11_colours.substr(found + digits + 2, 6)).value_or(Bytes(3));
    // The shades 1 to 4 of a colour are, near enough, its hue with these values in its strongest channel.
    const int strongest = std::max<int>(1, std::ranges::max(rgb));
    const int wanted = std::array{strongest, 255, 238, 205, 139}.at(static_cast<std::size_t>(number));
    const auto scaled = [&](Byte channel) { return low_byte(channel * wanted / strongest); };
    return Colour{scaled(rgb[0]), scaled(rgb[1]), scaled(rgb[2])};
}

Colour xpm_colour(std::string_view pairs) {
    // XPM's visual types, best first; and `s`, which is only a symbolic name.
    constexpr auto keys = named("c", "g", "g4", "m", "s");
    std::array<std::string, keys.size()> values;
    std::string* value = &values.back();
    for (const std::string_view word : words_in(pairs, c_blanks)) {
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

Canvas decode_xbm(Source& source) {
    const std::string text = plain_source(source.bytes());
    const std::size_t open = text.find('{');
    const std::size_t close = text.find('}', open);
    if (close == std::string::npos) {
        picture_truncated();
    }
    const auto header = words_in(std::string_view(text).substr(0, open), c_blanks);
    const auto defined = [&](std::string_view ending) {
        const auto name =
            std::ranges::find_if(header, [&](std::string_view word) { return word.ends_with(ending); });
        return header.end() - name < 2 ? 0 : number_in(name[1]);
    };
    const Size size = checked_picture_size(defined("width"), defined("height"));
    const int bits = std::ranges::count(header, "short") > 0 ? 16 : 8;
    const std::size_t row_length = divide_up(size.width, bits);
    const auto elements = words_in(std::string_view(text).substr(open + 1, close - open - 1), " \t,");
    if (elements.size() < row_length * size.height) {
        picture_truncated();
    }
    std::int64_t element = 0;
    return make_canvas(size, Channels::grey, [&](int x, int y) {
        element = x % bits == 0 ? number_in(elements[(y * row_length) + (x / bits)]) : element >> 1;
        return (element & 1) != 0 ? black_colour : white_colour;
    });
}

Canvas decode_xpm(Source& source) {
    const std::string text = plain_source(source.bytes());
    const auto pieces = split(text, '\n');
    std::size_t next_piece = 1;
    const auto next_string = [&](std::size_t least) {
        if (next_piece + 1 >= pieces.size() || pieces[next_piece].size() < least) {
            picture_truncated();
        }
        return pieces[std::exchange(next_piece, next_piece + 2)];
    };
    const auto values = words_in(next_string(0), c_blanks);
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

} // namespace mo::picture

#include "converters/picture/picture_stream.hpp"

#include "converters/picture/read/png_chunks.hpp"
#include "libmo/base/files.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/base/words.hpp"

#include <algorithm>

namespace mo::picture {
namespace {

constexpr std::size_t largest_frame = 48 * mebibyte;
constexpr std::size_t longest_frame_header = 4096;
constexpr std::string_view pnm_blanks = " \t\r\n\v\f";

/// Removes and returns the next token of PNM text. Returns nothing if the token may be incomplete.
std::optional<std::string_view> take_pnm_word(std::string_view& rest) {
    for (std::size_t at = rest.find_first_not_of(pnm_blanks); at != std::string_view::npos;) {
        const std::size_t end = rest.find_first_of(rest[at] == '#' ? "\r\n" : " \t\r\n\v\f#", at);
        if (end != std::string_view::npos && rest[at] != '#') {
            const std::string_view word = rest.substr(at, end - at);
            rest.remove_prefix(end);
            return word;
        }
        at = rest.find_first_not_of(pnm_blanks, end);
    }
    return std::nullopt;
}

/// Returns 0 for an invalid or oversized number.
std::int64_t header_number(std::string_view word) {
    constexpr std::int64_t largest = 99'999;
    const std::int64_t number = is_digits(word) ? parse_number(word).value_or(0) : 0;
    return number <= largest ? number : 0;
}

} // namespace

std::optional<Bytes> PictureStream::take(std::string_view bytes) {
    held_ += bytes;
    std::string_view rest = held_;
    std::string_view last;
    while (true) {
        rest.remove_prefix(std::min(rest.find_first_not_of(pnm_blanks), rest.size()));
        const Length length = rest.size() < 3  ? ScanResult::unfinished
                              : rest[0] != 'P' ? png_length(rest)
                              : rest[1] == '7' ? pam_length(rest)
                                               : pnm_length(rest);
        const auto* whole = std::get_if<std::size_t>(&length);
        const std::size_t needed = whole != nullptr ? *whole : rest.size();
        if (length == Length(ScanResult::no_picture) || needed > largest_frame) {
            observer_.warning(
                needed > largest_frame
                    ? "a picture of over 48 MiB is passed over"
                    : "the input has bytes that are no PNM or PNG picture; they are passed over");
            has_dropped_bytes_ = true;
            rest.remove_prefix(std::min(rest.find_first_of("P\x89", 1), rest.size()));
        } else if (whole != nullptr && needed <= rest.size()) {
            last = rest.substr(0, needed);
            rest.remove_prefix(needed);
        } else {
            break;
        }
        counted_ = {};
    }
    auto file = last.empty() ? std::nullopt : std::optional(to_bytes(last));
    held_.erase(0, held_.size() - rest.size());
    return file;
}

std::optional<Bytes> PictureStream::finish() {
    // The last number of a plain PNM file may have no delimiter after it.
    const bool in_text = counted_.bytes > 0;
    auto file = in_text ? take("\n") : std::nullopt;
    if (!held_.empty()) {
        observer_.warning("the input ends in the middle of a picture");
        has_dropped_bytes_ = true;
    }
    return file;
}

PictureStream::Length PictureStream::png_length(std::string_view stream) {
    if (!png_signature.starts_with(stream.substr(0, png_signature.size()))) {
        return ScanResult::no_picture;
    }
    for (std::size_t at = png_signature.size(); at + 8 <= stream.size();) {
        const std::string_view type = stream.substr(at + 4, 4);
        const std::size_t length = big_endian(to_bytes(stream.substr(at, 4)));
        if (length > largest_frame || !std::ranges::all_of(type, is_ascii_letter)) {
            return ScanResult::no_picture;
        }
        at += length + 12;
        if (type == "IEND") {
            return at;
        }
    }
    return ScanResult::unfinished;
}

PictureStream::Length PictureStream::pam_length(std::string_view stream) {
    const std::string_view head = stream.substr(0, longest_frame_header);
    std::string_view rest = head;
    std::int64_t bytes = 1;
    int fields = 0;
    for (std::string_view name; name != "ENDHDR";) {
        const auto word = take_pnm_word(rest);
        if (!word) {
            return head.size() == longest_frame_header ? ScanResult::no_picture : ScanResult::unfinished;
        }
        if ((name == "WIDTH" || name == "HEIGHT" || name == "DEPTH" || name == "MAXVAL") && ++fields <= 4) {
            const std::int64_t number = header_number(*word);
            bytes = std::min<std::int64_t>(bytes * (name != "MAXVAL" ? number
                                                    : number > 0xFF  ? 2
                                                                     : 1),
                                           largest_frame);
        }
        name = *word;
    }
    return fields != 4 || bytes == 0 ? Length(ScanResult::no_picture)
                                     : head.size() - rest.size() + 1 + static_cast<std::size_t>(bytes);
}

PictureStream::Length PictureStream::pnm_length(std::string_view stream) {
    const int kind = stream[1] - '0';
    if (kind < 1 || kind > 6 || (pnm_blanks.find(stream[2]) == std::string_view::npos && stream[2] != '#')) {
        return ScanResult::no_picture;
    }
    const std::string_view head = stream.substr(0, longest_frame_header);
    std::string_view rest = head.substr(2);
    std::array<std::int64_t, 3> numbers{0, 0, 1};
    for (std::int64_t& number : std::span(numbers).first(kind % 3 == 1 ? 2 : 3)) {
        const auto word = take_pnm_word(rest);
        number = word ? header_number(*word) : 0;
        if (number == 0) {
            return word || head.size() == longest_frame_header ? ScanResult::no_picture
                                                               : ScanResult::unfinished;
        }
    }
    const auto [width, height, white] = numbers;
    const std::size_t header = head.size() - rest.size();
    const std::int64_t samples = width * height * (kind % 3 == 0 ? 3 : 1);
    if (kind <= 3) {
        return plain_length(stream, header, samples);
    }
    const std::int64_t bytes = kind == 4 ? (width + 7) / 8 * height : samples * (white > 0xFF ? 2 : 1);
    return header + 1 + static_cast<std::size_t>(std::min<std::int64_t>(bytes, largest_frame));
}

PictureStream::Length PictureStream::plain_length(std::string_view stream, std::size_t header,
                                                  std::int64_t samples) {
    const bool single_digits = stream[1] == '1';
    counted_.bytes = std::max(counted_.bytes, header);
    while (counted_.samples < samples) {
        std::string_view rest = stream.substr(counted_.bytes);
        // The digits of a plain PBM need no whitespace between them or after the last.
        const std::size_t next = rest.find_first_not_of(pnm_blanks);
        if (single_digits && next != std::string_view::npos && rest[next] != '#') {
            if (rest[next] != '0' && rest[next] != '1') {
                return ScanResult::no_picture;
            }
            counted_ = {counted_.bytes + next + 1, counted_.samples + 1};
            continue;
        }
        if (next != std::string_view::npos && rest[next] == '#' &&
            rest.find('\n', next) != std::string_view::npos) {
            counted_.bytes += rest.find('\n', next);
            continue;
        }
        const auto word = take_pnm_word(rest);
        if (!word || !is_digits(*word)) {
            return word ? ScanResult::no_picture : ScanResult::unfinished;
        }
        counted_ = {stream.size() - rest.size(), counted_.samples + 1};
    }
    return counted_.bytes;
}

} // namespace mo::picture

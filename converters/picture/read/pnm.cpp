#include "converters/picture/read/decoders.hpp"
#include "libmo/base/words.hpp"

#include <algorithm>
#include <map>

namespace mo::picture {
namespace {

class PnmReader {
public:
    explicit PnmReader(ByteView file) : file_(file), kind_(file.size() > 1 ? file[1] - '0' : 0) {
        if (kind_ == 7) {
            read_pam_header();
        } else {
            const std::int64_t width = number();
            size_ = checked_picture_size(width, number());
            max_value_ = kind_ % 3 == 1 ? 1 : number();
            channels_ = kind_ % 3 == 0 ? Channels::rgb : Channels::grey;
        }
        if (max_value_ < 1 || max_value_ > 0xFFFF) {
            damaged_at(at_, "the largest sample value must be 1 to 65535");
        }
    }

    Canvas picture() {
        // One blank separates the header from binary samples.
        at_ += is_binary() ? 1 : 0;
        const int count = static_cast<int>(channels_);
        const std::size_t least = kind_ == 4
                                      ? row_bytes() * size_.height
                                      : size_.area() * count * (is_binary() && max_value_ > 0xFF ? 2 : 1);
        if (at_ + least > file_.size()) {
            picture_truncated();
        }
        Canvas canvas(size_, channels_);
        for (int y = 0; y < size_.height; ++y) {
            for (int x = 0; x < size_.width; ++x) {
                std::generate_n(canvas.samples_at(x, y), count, [&] { return low_byte(sample(x, y)); });
            }
        }
        return canvas;
    }

private:
    /// Lines such as `WIDTH 8`, up to `ENDHDR`.
    void read_pam_header() {
        std::map<std::string, std::int64_t> fields;
        for (std::string_view line; trim(line) != "ENDHDR";) {
            const std::size_t end = as_text(file_).find('\n', at_ + 1);
            if (end == std::string_view::npos) {
                picture_truncated();
            }
            line = trim(as_text(file_).substr(at_ + 1, end - at_ - 1));
            const std::size_t blank = std::min(line.find_first_of(" \t"), line.size());
            fields[std::string(line.substr(0, blank))] = parse_number(trim(line.substr(blank))).value_or(0);
            at_ = end;
        }
        size_ = checked_picture_size(fields["WIDTH"], fields["HEIGHT"]);
        max_value_ = fields["MAXVAL"];
        const bool cmyk = as_text(file_).substr(0, at_).find("TUPLTYPE CMYK") != std::string_view::npos;
        if (fields["DEPTH"] < 1 || fields["DEPTH"] > 4 || cmyk) {
            throw unread_format("a PAM file that is neither grey nor RGB");
        }
        channels_ = static_cast<Channels>(fields["DEPTH"]);
    }

    [[nodiscard]] bool is_binary() const { return kind_ > 3; }
    [[nodiscard]] std::size_t row_bytes() const { return divide_up(size_.width, 8); }
    [[nodiscard]] bool at_digit() const {
        return at_ < file_.size() && file_[at_] >= '0' && file_[at_] <= '9';
    }

    std::int64_t number(int most_digits = 10) {
        for (bool in_comment = false;
             at_ < file_.size() && (in_comment || file_[at_] <= ' ' || file_[at_] == '#'); ++at_) {
            in_comment = (in_comment || file_[at_] == '#') && file_[at_] != '\n' && file_[at_] != '\r';
        }
        if (at_ >= file_.size()) {
            picture_truncated();
        }
        if (!at_digit()) {
            damaged_at(at_, "a number is missing");
        }
        std::int64_t value = 0;
        for (; at_digit() && most_digits > 0; --most_digits) {
            value = (value * 10) + (file_[at_++] - '0');
        }
        return value;
    }

    /// From 0 for black to 255.
    int sample(int x, int y) {
        if (kind_ == 4) {
            return (file_[at_ + (y * row_bytes()) + (x / 8)] & (0x80 >> (x % 8))) != 0 ? 0 : 255;
        }
        if (kind_ == 1) {
            return number(1) != 0 ? 0 : 255;
        }
        std::int64_t value = is_binary() ? file_[at_++] : number();
        if (is_binary() && max_value_ > 0xFF) {
            value = value << 8 | file_[at_++];
        }
        return static_cast<int>(max_value_ == 0xFF
                                    ? std::min(value, max_value_)
                                    : ((std::min(value, max_value_) * 255) + (max_value_ / 2)) / max_value_);
    }

    ByteView file_;
    int kind_;
    std::size_t at_ = 2;
    Size size_;
    Channels channels_ = Channels::grey;
    std::int64_t max_value_ = 1;
};

} // namespace

Canvas decode_pnm(Source& source) {
    static_cast<void>(PnmReader(source.head()));
    return PnmReader(source.bytes()).picture();
}

} // namespace mo::picture

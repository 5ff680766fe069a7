#include "converters/picture/decoders.hpp"

#include <algorithm>

namespace mo {
namespace {

class PnmReader {
public:
    explicit PnmReader(ByteView file) : file_(file), kind_(file.size() > 1 ? file[1] - '0' : 0) {
        const std::int64_t width = number();
        const std::int64_t height = number();
        check_picture_size(width, height);
        size_ = {static_cast<int>(width), static_cast<int>(height)};
        white_ = is_bitmap() ? 1 : number();
        if (white_ < 1 || white_ > 0xFFFF) {
            damaged_at(at_, "the largest sample value must be 1 to 65535");
        }
    }

    Picture picture() {
        // One blank separates the header from binary samples.
        at_ += is_binary() ? 1 : 0;
        const std::size_t least = kind_ == 4
                                      ? row_bytes() * size_.height
                                      : size_.area() * channels() * (is_binary() && white_ > 0xFF ? 2 : 1);
        if (at_ + least > file_.size()) {
            cut_short();
        }
        return make_picture(size_, [&](int x, int y) {
            const int red = sample(x, y);
            const int green = channels() == 3 ? sample(x, y) : red;
            return pixel_from(red, green, channels() == 3 ? sample(x, y) : red);
        });
    }

private:
    [[nodiscard]] bool is_binary() const { return kind_ > 3; }
    [[nodiscard]] bool is_bitmap() const { return kind_ % 3 == 1; }
    [[nodiscard]] std::size_t channels() const { return kind_ % 3 == 0 ? 3 : 1; }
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
            cut_short();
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
        if (is_binary() && white_ > 0xFF) {
            value = value << 8 | file_[at_++];
        }
        return static_cast<int>(white_ == 0xFF ? std::min(value, white_)
                                               : ((std::min(value, white_) * 255) + (white_ / 2)) / white_);
    }

    ByteView file_;
    int kind_;
    std::size_t at_ = 2;
    Size size_;
    std::int64_t white_ = 1;
};

} // namespace

Picture decode_pnm(ByteView file) {
    return PnmReader(file).picture();
}
void check_pnm_header(ByteView head) {
    static_cast<void>(PnmReader(head));
}

} // namespace mo

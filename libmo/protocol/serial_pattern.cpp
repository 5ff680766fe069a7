#include "libmo/protocol/serial_pattern.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/identity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace mo {
namespace {

constexpr std::string_view place_opening = "{serial";
constexpr std::int64_t largest_serial_number = 0xFFFE;
// A JSON reader keeps every number of so many digits exactly.
constexpr std::size_t most_serial_digits = 15;

[[noreturn]] void refuse_pattern(std::string_view value, std::string_view problem, const std::string& hint) {
    throw Error(Failure::usage, fmt::format("'{}' {}", value, problem), hint);
}

bool can_hold_serial(const SettingValue& wanted) {
    return wanted.setting->id == SettingId::customer_data || wanted.setting->id == SettingId::serial_number;
}

/// Whether what stands between two braces was probably meant as `serial`.
bool is_misspelt_place(std::string_view inside) {
    const std::string name = lower_case(trim(inside.substr(0, inside.find(':'))));
    const std::string_view width = inside.substr(inside.rfind(':') + 1);
    const bool has_width = width != inside && width.size() > 1 && width[0] == '0' && is_digits(width);
    return has_width || name == "sn" || name.find("serial") != std::string::npos ||
           (name.size() < 16 && edit_distance(name, "serial") <= 2);
}

void refuse_misspelt_places(std::string_view value, std::string_view fixed_text) {
    for (const std::string_view part : split(fixed_text, '}')) {
        const std::size_t opening = part.rfind('{');
        if (opening != std::string_view::npos && is_misspelt_place(part.substr(opening + 1))) {
            refuse_pattern(value, fmt::format("has {}}}, which is not {{serial}}", part.substr(opening)),
                           "write {serial} or {serial:06}; to store the braces themselves, give hex: bytes");
        }
    }
}

/// As `to_hex` writes them.
std::string tidy_hex(std::string_view digits) {
    std::string tidy = upper_case(digits);
    std::erase(tidy, ' ');
    return tidy;
}

} // namespace

std::optional<std::int64_t> Serial::number() const {
    std::int64_t value = 0;
    if (!is_digits(text) || text.size() > most_serial_digits || (text.size() > 1 && text[0] == '0')) {
        return std::nullopt;
    }
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

std::optional<SerialPattern> SerialPattern::in(const SettingValue& wanted) {
    const std::string_view value = wanted.value;
    const std::size_t start = lower_case(value).find(place_opening);
    if (start == std::string::npos) {
        refuse_misspelt_places(value, can_hold_serial(wanted) ? value : "");
        return std::nullopt;
    }
    if (!can_hold_serial(wanted)) {
        throw Error(Failure::usage, "{serial} can go only into customer-data or serial-number",
                    "a display must be able to say which number it has");
    }
    const std::string_view rest = value.substr(start + place_opening.size());
    const std::size_t end = rest.find('}');
    if (end == std::string_view::npos || (end > 0 && rest[0] != ':') ||
        lower_case(rest).find(place_opening) != std::string::npos) {
        refuse_pattern(value, "has no usable place for the serial number",
                       "write {serial} or {serial:06}, once");
    }
    SerialPattern pattern;
    pattern.text_ = value;
    pattern.before_ = value.substr(0, start);
    pattern.after_ = rest.substr(end + 1);
    if (end > 0) {
        pattern.digits_ = parse_number_in(rest.substr(1, end - 1), 1, 16, "the digits of {serial}");
    }
    if (wanted.setting->id == SettingId::serial_number) {
        pattern.form_ = Form::number;
        pattern.before_ = trim(pattern.before_);
        pattern.before_.erase(0, pattern.before_.find_first_not_of('0'));
        pattern.after_ = trim(pattern.after_);
    } else if (value.starts_with(hex_mark)) {
        pattern.form_ = Form::hex;
        pattern.before_ = std::string(hex_mark) + tidy_hex(pattern.before_.substr(hex_mark.size()));
        pattern.after_ = tidy_hex(pattern.after_);
    }
    pattern.check();
    return pattern;
}

void SerialPattern::check() const {
    refuse_misspelt_places(text_, before_ + '}' + after_);
    if (form_ == Form::hex && (digits_ == 0 || !from_hex(with(Serial(1)).substr(hex_mark.size())))) {
        refuse_pattern(
            text_, "does not give whole bytes for every number",
            "give the place a width, as in hex:AA55{serial:08}, and an even number of digits in all");
    }
    if (form_ == Form::number && (!is_digits(before_ + '1' + after_) || !fits(Serial(1)))) {
        refuse_pattern(text_, "does not give a decimal number from 1 to 65534",
                       "write {serial}, or such as 26{serial:03}");
    }
    if (!fits(Serial(1))) {
        refuse_pattern(text_, "does not fit: customer data is up to 16 bytes",
                       "shorten its text, or give it fewer digits");
    }
}

std::string SerialPattern::with(const Serial& serial) const {
    const std::string value =
        fmt::format("{}{:0>{}}{}", before_, serial.text, serial.number() ? digits_ : 0, after_);
    return form_ == Form::number ? value.substr(std::min(value.find_first_not_of('0'), value.size() - 1))
                                 : value;
}

Serial SerialPattern::read(std::string_view place) const {
    const bool is_padded = is_digits(place) && (place.size() <= digits_ || form_ == Form::number);
    const Serial bare(std::string(place.substr(std::min(place.find_first_not_of('0'), place.size() - 1))));
    return is_padded && bare.number() ? bare : Serial(std::string(place));
}

std::optional<Serial> SerialPattern::serial_in(std::string_view value) const {
    if (value.size() <= before_.size() + after_.size()) {
        return std::nullopt;
    }
    const Serial serial = read(value.substr(before_.size(), value.size() - before_.size() - after_.size()));
    return with(serial) == value ? std::optional(serial) : std::nullopt;
}

std::optional<Serial> SerialPattern::serial_in(const Call& held) const {
    if (held.op() == Op::customer_data) {
        return serial_in_data(held.data);
    }
    return is_unwritten(held[0]) ? std::nullopt : serial_in(std::to_string(held[0]));
}

std::optional<Serial> SerialPattern::serial_in_data(ByteView data) const {
    if (form_ != Form::hex) {
        const std::string_view text = as_text(data).substr(0, as_text(data).find('\0'));
        return escape_controls(text) == text ? serial_in(text) : std::nullopt;
    }
    std::string all = std::string(hex_mark) + to_hex(data, "");
    all.resize(hex_mark.size() + (2 * customer_data_size), '0');
    const std::size_t length = with(Serial(1)).size();
    return all.find_first_not_of('0', length) == std::string::npos ? serial_in(all.substr(0, length))
                                                                   : std::nullopt;
}

bool SerialPattern::gives_at_some_width(const Serial& serial, std::string_view value) const {
    SerialPattern other = *this;
    other.digits_ = value.size() - std::min(value.size(), before_.size() + after_.size());
    return has_fixed_text() && form_ != Form::number && serial.number() && other.with(serial) == value;
}

Serial SerialPattern::serial_for(std::string_view label) const {
    const auto refuse = [&](std::string_view why) {
        throw Error(Failure::input, fmt::format("the label '{}' {}", escape_controls(label), why));
    };
    if (label.empty() || escape_controls(label) != label) {
        refuse("is not one piece of text");
    }
    const std::string text = form_ == Form::hex ? tidy_hex(label) : std::string(label);
    // A barcode often has the pattern's own text too. Digits alone could be either, unless there is a width.
    const bool is_plain = digits_ > 0 || !is_digits(before_ + after_);
    const auto whole =
        is_plain ? serial_in(form_ == Form::hex ? std::string(hex_mark) + text : text) : std::nullopt;
    const Serial serial = whole.value_or(read(text));
    if (is_digits(serial.text) && digits_ > 0 && serial.text.size() > digits_) {
        refuse(fmt::format("has more digits than {}", text_));
    }
    if (!fits(serial) || is_blank(with(serial))) {
        refuse(fmt::format("does not fit {}, which gives {}", text_,
                           form_ == Form::number ? "a number from 1 to 65534"
                           : form_ == Form::hex  ? counted(digits_, "hex digit")
                                                 : "up to 16 bytes, and not only zeros"));
    }
    return serial;
}

bool SerialPattern::fits(const Serial& serial) const {
    const std::string value = with(serial);
    const bool is_within_width = digits_ == 0 || serial.text.size() <= digits_;
    switch (form_) {
    case Form::number:
        return serial.number() && is_within_width &&
               Serial(value).number().value_or(largest_serial_number + 1) <= largest_serial_number;
    case Form::hex:
        return value.size() == with(Serial(1)).size() && from_hex(value.substr(hex_mark.size())) &&
               value.size() <= hex_mark.size() + (2 * customer_data_size);
    case Form::text: break;
    }
    return value.size() <= customer_data_size && !value.starts_with(hex_mark);
}

std::int64_t SerialPattern::highest() const {
    std::int64_t fitting = 1;
    std::int64_t beyond = 1;
    for (std::size_t digit = 0;
         digit < std::min(digits_ > 0 ? digits_ : most_serial_digits, most_serial_digits); ++digit) {
        beyond *= 10;
    }
    while (beyond - fitting > 1) {
        const std::int64_t middle = (fitting + beyond) / 2;
        (fits(Serial(middle)) ? fitting : beyond) = middle;
    }
    return fitting;
}

bool SerialPattern::is_blank(std::string_view value) {
    return value.find_first_not_of('0', value.starts_with(hex_mark) ? hex_mark.size() : 0) ==
           std::string_view::npos;
}

bool has_stray_place(const SettingValue& wanted) {
    const std::string value = lower_case(wanted.value);
    const auto has = [&](std::string_view sign) { return value.find(sign) != std::string::npos; };
    return can_hold_serial(wanted) &&
           (SerialPattern::in(wanted) ? std::ranges::count(value, '{') > 1
                                      : std::ranges::any_of(named("{", "serial", "%d", "%0", "###"), has));
}

bool is_unwritten(int serial_number) {
    return serial_number == 0 || serial_number == 0xFFFF;
}

} // namespace mo

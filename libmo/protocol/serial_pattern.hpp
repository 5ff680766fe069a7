// The place for a unit's serial in a setting's value: `{serial}`, or `{serial:06}` for six digits.
#pragma once

#include "libmo/protocol/settings.hpp"

namespace mo {

/// What stands in that place: a number, or the text of a label.
struct Serial {
    Serial() = default;
    explicit Serial(std::int64_t value) : text(std::to_string(value)) {}
    explicit Serial(std::string label) : text(std::move(label)) {}
    auto operator<=>(const Serial&) const = default;

    /// Nothing for a label that is not digits, or that has leading zeros of its own.
    [[nodiscard]] std::optional<std::int64_t> number() const;

    std::string text;
};

class SerialPattern {
public:
    /// Gives nothing if the value has no such place. It is a usage error if the place is miswritten, or if no
    /// number could be written there and recognised again.
    static std::optional<SerialPattern> in(const SettingValue& wanted);

    /// The setting's value.
    [[nodiscard]] std::string with(const Serial& serial) const;
    /// The serial that gives this value, if one does.
    [[nodiscard]] std::optional<Serial> serial_in(std::string_view value) const;
    /// Likewise for what a unit holds, in the form of the call that would set it.
    [[nodiscard]] std::optional<Serial> serial_in(const Call& held) const;
    [[nodiscard]] std::optional<Serial> serial_in_data(ByteView customer_data) const;
    /// Whether that is the value of this pattern with another width, whose count is then ours too.
    [[nodiscard]] bool gives_at_some_width(const Serial& serial, std::string_view value) const;
    /// The serial that a label stands for, with or without the pattern's own text. One that does not fit is
    /// an input error.
    [[nodiscard]] Serial serial_for(std::string_view label) const;

    /// The numbers that fit. None of them gives a value that a blank unit has.
    [[nodiscard]] std::int64_t lowest() const { return is_blank(with(Serial(0))) ? 1 : 0; }
    [[nodiscard]] std::int64_t highest() const;

    [[nodiscard]] bool is_written_once() const { return form_ == Form::number; }
    /// Without any, every text would fit.
    [[nodiscard]] bool has_fixed_text() const { return !before_.empty() || !after_.empty(); }
    /// As the manifest has it.
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    enum class Form { text, hex, number };

    [[nodiscard]] Serial read(std::string_view place) const;
    [[nodiscard]] bool fits(const Serial& serial) const;
    [[nodiscard]] static bool is_blank(std::string_view value);
    void check() const;

    Form form_ = Form::text;
    std::string text_;
    std::string before_;
    std::string after_;
    std::size_t digits_ = 0; ///< none for as many as it takes
};

/// Whether customer data has what looks like a place to fill in, but is written as it is.
bool has_stray_place(const SettingValue& wanted);
/// Whether a serial number reads as erased memory does, and so may still be written.
bool is_unwritten(int serial_number);

} // namespace mo

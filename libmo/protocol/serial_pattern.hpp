#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mo {

/// A setting's value with a place for a unit's serial number: `{serial}`, or `{serial:06}` for six digits.
class SerialPattern {
public:
    /// Gives nothing if the value has no such place. A place that is miswritten is a usage error.
    static std::optional<SerialPattern> in(std::string_view value);

    [[nodiscard]] std::string with(int serial) const;
    /// The number that gives this value, if one does.
    [[nodiscard]] std::optional<int> number_in(std::string_view value) const;

private:
    std::string before_;
    std::string after_;
    int digits_ = 1;
};

} // namespace mo

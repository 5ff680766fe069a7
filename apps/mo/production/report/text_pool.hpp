// Holds the texts of a million log lines in little memory: those that repeat are kept once.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace mo {

enum class TextId : std::uint32_t { empty };

class TextPool {
public:
    TextPool();

    /// A text of more than a few thousand bytes is cut short.
    TextId add(std::string_view text);
    [[nodiscard]] std::string_view operator[](TextId id) const;
    [[nodiscard]] bool is_all_ascii() const { return is_all_ascii_; }

private:
    std::vector<std::string> blocks_;
    /// By hash. One that has been pushed out is just kept again, so this never grows.
    std::vector<TextId> recent_;
    bool is_all_ascii_ = true;
};

} // namespace mo

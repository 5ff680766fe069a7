// The font that a script has chosen for each window and label, whose map its text needs.
#pragma once

#include "libmo/protocol/call.hpp"

#include <map>

namespace mo {

/// Tracks the font that a script has selected for each window and label. A font selected before the script
/// began is unknown.
class ChosenFonts {
public:
    void follow(const Call& call);

    [[nodiscard]] std::optional<int> of_text() const;
    [[nodiscard]] std::optional<int> of_label(int label) const;

private:
    int window_ = 0;
    std::map<int, int> window_fonts_;
    std::map<int, int> label_fonts_;
};

} // namespace mo

// The font that a script has chosen for each window and label, whose map its text needs.
#pragma once

#include "libmo/protocol/call.hpp"

#include <map>

namespace mo {

/// Follows a script's commands, to know which font each text will be shown in. A font that was chosen before
/// the script began is unknown.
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

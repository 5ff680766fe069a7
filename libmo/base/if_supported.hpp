// For a step that is done where it can be, and otherwise left out.
#pragma once

#include "libmo/base/error.hpp"

#include <optional>

namespace mo {

/// Gives nothing for a step that the display or the link cannot do.
template <class Step>
auto if_supported(const Step& step) -> std::optional<decltype(step())> {
    try {
        return step();
    } catch (const Error& error) {
        if (error.failure() != Failure::unsupported) {
            throw;
        }
        return std::nullopt;
    }
}

} // namespace mo

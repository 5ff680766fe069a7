#include "libmo/operations/safety_copy.hpp"

#include "libmo/base/advice.hpp"

#include <fmt/format.h>

namespace mo::operations {

std::optional<Path> with_safety_copy(device::Display& display, SafetyCopy copy, const std::string& what,
                                     const std::function<Path()>& save) {
    if (copy == SafetyCopy::skip) {
        return std::nullopt;
    }
    if (!can_read_files(display)) {
        display.observer().warning(
            fmt::format("this display cannot send its files, so no copy of {} is kept", what));
        return std::nullopt;
    }
    display.require_answers();
    try {
        Path path = save();
        display.observer().note(fmt::format("saved a copy of {} in {}", what, path.string()));
        return path;
    } catch (const Error& error) {
        throw error.reworded(
            fmt::format("no copy of {} could be saved: {}. Nothing was changed.", what, error.what()),
            advice::skip_safety_copy());
    }
}

} // namespace mo::operations

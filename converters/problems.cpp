#include "converters/problems.hpp"

#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {

void Problems::check(int line, const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        const Failure failure = error.failure();
        if (failure == Failure::interrupted || failure == Failure::silent || failure == Failure::refused) {
            throw;
        }
        errors_.emplace(line, error);
    }
}

void Problems::throw_if_any() const {
    constexpr std::size_t most_shown = 50;
    if (errors_.empty()) {
        return;
    }
    const bool only_unsupported = std::ranges::all_of(
        errors_, [](const auto& entry) { return entry.second.failure() == Failure::unsupported; });
    const Failure failure = only_unsupported ? Failure::unsupported : Failure::input;
    if (const auto& [line, error] = *errors_.begin(); errors_.size() == 1) {
        throw Error(failure, fmt::format("line {}: {}", line, error.what()), error.hint());
    }
    std::string message = counted(errors_.size(), "problem") + ":";
    std::size_t shown = 0;
    for (const auto& [line, error] : errors_) {
        if (++shown <= most_shown) {
            message += fmt::format("\n  line {}: {}{}", line, error.what(),
                                   error.hint().empty() ? "" : " (" + error.hint() + ")");
        }
    }
    throw Error(failure, shown > most_shown ? message + "\n  and more" : message);
}

} // namespace mo

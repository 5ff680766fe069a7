#include "converters/problems.hpp"

#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::converters {

namespace {

constexpr std::size_t most_problems = 50;

} // namespace

void Problems::check(int line, const std::function<void()>& work) {
    if (errors_.size() >= most_problems) {
        ++unchecked_;
        return;
    }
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
    if (errors_.empty()) {
        return;
    }
    const bool only_unsupported = std::ranges::all_of(
        errors_, [](const auto& entry) { return entry.second.failure() == Failure::unsupported; });
    const Failure failure = only_unsupported ? Failure::unsupported : Failure::input;
    if (const auto& [line, error] = *errors_.begin(); errors_.size() == 1) {
        throw(error.failure() == failure ? error : Error(failure, error.what(), error.hint()))
            .within(fmt::format("line {}", line));
    }
    std::string message = counted(errors_.size(), "problem") + ":";
    for (const auto& [line, error] : errors_) {
        message += fmt::format("\n  line {}: {}{}", line, error.what(),
                               error.hint().empty() ? "" : " (" + error.hint() + ")");
    }
    if (unchecked_ > 0) {
        message += fmt::format("\n  and {} more lines or keys, which were not checked", grouped(unchecked_));
    }
    const Error& first = errors_.begin()->second;
    const bool has_one_cause = std::ranges::all_of(
        errors_, [&](const auto& entry) { return entry.second.reason() == first.reason(); });
    throw has_one_cause && first.failure() == failure ? first.reworded(message, "") : Error(failure, message);
}

} // namespace mo::converters

// How everything here fails, and which exit code that becomes.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace mo {

/// The classes of failure. Each value is the exit code that `mo` ends with.
enum class Failure {
    other = 1,
    usage = 2,
    input = 3,       ///< a file is missing, unreadable or past a limit
    port = 4,        ///< the port cannot be opened
    silent = 5,      ///< the display does not answer
    refused = 6,     ///< the display refused, or the transfer failed
    unsupported = 7, ///< this display cannot do that
    differs = 8,     ///< the display's content is not what was expected
    interrupted = 130,
};

/// The one exception of the libraries. The message says what failed and the state it left; the hint says what
/// to do.
class Error : public std::runtime_error {
public:
    Error(Failure failure, const std::string& message, std::string hint = {})
        : std::runtime_error(message), failure_(failure), hint_(std::move(hint)) {}

    [[nodiscard]] Failure failure() const { return failure_; }
    [[nodiscard]] const std::string& hint() const { return hint_; }

    /// The same error as "context: message".
    [[nodiscard]] Error within(const std::string& context) const {
        return {failure_, context + ": " + what(), hint_};
    }

private:
    Failure failure_;
    std::string hint_;
};

} // namespace mo

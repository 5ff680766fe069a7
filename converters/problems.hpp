// Gathers the errors of a text file, so that the user sees them in one go.
#pragma once

#include "libmo/base/error.hpp"

#include <functional>
#include <map>

namespace mo::converters {

class Problems {
public:
    /// Runs `work`, and keeps its error, if any, under that line. A display's failure is no line's fault, and
    /// ends the check. Once there are more errors than anyone would read, the work is only counted.
    void check(int line, const std::function<void()>& work);
    /// Failure::unsupported if that is what every problem was, and otherwise Failure::input.
    void throw_if_any() const;

private:
    std::multimap<int, Error> errors_;
    std::size_t unchecked_ = 0;
};

} // namespace mo::converters

#pragma once

#include "apps/mo/context.hpp"
#include "apps/mo/line/unit_result.hpp"

namespace mo::app {

/// Prints each unit as it finishes, and the sum at the end.
class Tally {
public:
    Tally(Context& context, bool streaming) : context_(context), streaming_(streaming) {}

    void add(const UnitResult& result);
    /// Throws AlreadyReported unless every unit passed.
    void finish();

private:
    [[nodiscard]] std::optional<Error> overall_error() const;

    Context& context_;
    bool streaming_;
    Json units_ = Json::array();
    std::vector<Error> failures_;
};

} // namespace mo::app

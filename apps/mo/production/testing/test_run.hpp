// Takes an operator through the parts of one unit. It saves nothing on the unit, and every step has a
// deadline.
#pragma once

#include "apps/mo/json/json_line.hpp"
#include "apps/mo/production/testing/operator.hpp"
#include "apps/mo/production/testing/tested_parts.hpp"
#include "converters/option.hpp"

namespace mo {

struct TestOptions {
    std::vector<Part> only;
    std::string keys; ///< their codes; none for all that the model can have
    std::optional<Duration> timeout;

    Options options();
    [[nodiscard]] bool given() const { return !only.empty() || !keys.empty() || timeout; }
    /// Failure::unsupported if one that is named is not there.
    [[nodiscard]] std::vector<Part> parts_for(const CommandSet& commands) const;
};

struct PartResult : Finding {
    Part part = Part::pixels;
};

struct TestResult {
    std::vector<PartResult> parts;

    /// "keys: G not seen", for each part that failed or got no answer.
    [[nodiscard]] Names faults() const;
    /// Failure::differs, if there is any.
    [[nodiscard]] std::optional<Error> error() const;
};
Json json_of(const TestResult& result);

struct UnitUnderTest {
    Display& display;
    StatusScreen& board;
    std::string name; ///< for the operator
    Instant since;
    std::vector<Key> keys; ///< if it has been given codes of its own
};

/// A part that fails does not end the test, but an operator who does not answer does. If the unit or its line
/// fails, that is thrown, and `result` has the parts so far.
void run_test(const UnitUnderTest& unit, const TestOptions& options, Operator& person, TestResult& result);

/// Waits for the operator to be free. It fails if the unit stops answering meanwhile, since it may be
/// swapped.
std::unique_ptr<Operator::Turn> await_operator(const UnitUnderTest& unit, Operator& person);

} // namespace mo

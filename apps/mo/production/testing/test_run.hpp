// Runs the acceptance test on one display. It saves nothing there, and every step has a timeout.
#pragma once

#include "apps/mo/json/json_line.hpp"
#include "apps/mo/production/testing/operator.hpp"
#include "apps/mo/production/testing/tested_parts.hpp"
#include "converters/option.hpp"
#include "libmo/device/writer.hpp"
#include "libmo/protocol/key_map.hpp"

namespace mo::production {

struct TestOptions {
    std::vector<Part> only;
    std::string keys; ///< their codes; empty for every key that the model can have
    std::optional<Duration> timeout;

    Options options();
    [[nodiscard]] bool given() const { return !only.empty() || !keys.empty() || timeout; }
    /// Throws Failure::unsupported if `only` names a part that the model lacks.
    [[nodiscard]] std::vector<Part> parts_for(const CommandSet& commands) const;
};

struct PartResult : PartVerdict {
    Part part = Part::pixels;
};

struct TestResult {
    std::vector<PartResult> parts;

    /// "keys: G not seen", for each part that failed or got no answer.
    [[nodiscard]] Names faults() const;
    /// The error to report, if there is a fault.
    [[nodiscard]] std::optional<Error> error() const;
};
Json json_of(const TestResult& result);

struct UnitUnderTest {
    device::Display& display;
    StatusScreen& screen;
    std::string name; ///< for the operator
    Instant since;
    std::vector<Key> keys; ///< if it has been given codes of its own
};

/// A failed part does not end the test, but an unanswered question does. If the display or its link fails,
/// that is thrown, and `result` has the parts so far.
void run_test(const UnitUnderTest& unit, const TestOptions& options, Operator& person, TestResult& result);

/// Waits for the operator to be free. Throws if the display stops answering, since it may have been swapped.
std::unique_ptr<Operator::Turn> await_operator(const UnitUnderTest& unit, Operator& person);

/// Checks the pixels without an operator. Empty if the display cannot send its screen.
std::optional<PartVerdict> read_patterns_back(device::Display& display, StatusScreen& screen);
/// `keys` are those that Part::keys expects.
PartVerdict check_part(Part part, Prompter& prompter, const std::vector<Key>& keys);

/// Asks for the key of each code in turn, and saves the result. Failure::differs if one is not pressed.
KeyMap map_keys(device::Writer& writer, Prompter& prompter, ByteView codes);

} // namespace mo::production

// The self-test, which tries on a real display what we could only assume.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo::device {

enum class Verdict { passed, failed, skipped };
constexpr auto names_for(Verdict /*tag*/) {
    return named("passed", "failed", "skipped");
}

struct CheckResult {
    std::string name;
    std::string claim; ///< what we assume, and the check tries
    Verdict verdict = Verdict::skipped;
    std::string detail;
};

/// Tries our assumptions on a display. It uses only free ids, removes what it stores, and puts the screen
/// back where that can be read. A legacy display cannot say which ids are free, so files are tried there only
/// with `spare_id`.
std::vector<CheckResult> run_selftest(Writer& writer, std::optional<int> spare_id);

/// The bytes of its one long transfer, if this display gets that.
std::size_t traffic_of_selftest(const Display& display);

} // namespace mo::device

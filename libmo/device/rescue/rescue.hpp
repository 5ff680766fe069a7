// Finds a display that the usual probe does not, repairs it, and tries on it what we could only assume.
#pragma once

#include "libmo/device/probe/identify.hpp"
#include "libmo/device/writer.hpp"

namespace mo::device {

struct Rediscovered {
    Answers answers;
    bool at_once = false; ///< any other command would have found it too
};

/// Tries all that software can, gentlest first, and adds what worked to `findings`. Only a silent port gets
/// more than queries: one that has something else on it is Failure::silent at once.
std::optional<Rediscovered> search_thoroughly(Link& link, const Hints& hints, Names& findings,
                                              Observer& observer);

struct RepairOptions {
    bool keep_contrast = false;
    bool to_defaults = false; ///< every other saved setting too, and the factory's baud rate and address
    /// Asked only where the display cannot say whether it has font 1.
    std::function<bool()> may_replace_font;
};

struct Repairs {
    Names done;
    /// What will keep text from showing, and is the user's to remove; each with the command that does.
    Names remaining;
    bool text_seen = false; ///< on the screen, as read back
};

Repairs repair(Writer& writer, const RepairOptions& options);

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

// Whether a display that has a known serial number is the earlier one again, or a duplicate. A station
// (Numbering) and `mo report` both decide by this rule, each with the facts that it can see.
#pragma once

#include <string_view>

namespace mo::production {

/// One serial number, seen on an earlier and on a later occasion.
struct TwoSightings {
    bool are_simultaneous = false; ///< on different ports
    bool earlier_passed = false;
    bool later_is_unprovisioned = false; ///< it lacks something that a display has once it has passed
    std::string_view earlier_usb_serial; ///< empty if unknown, or if it is only an adapter's
    std::string_view later_usb_serial;
};

enum class DuplicateProof { none, simultaneous, unprovisioned_after_pass, other_usb_serial };

inline DuplicateProof duplicate_proof(const TwoSightings& seen) {
    if (seen.are_simultaneous) {
        return DuplicateProof::simultaneous;
    }
    if (seen.earlier_passed && seen.later_is_unprovisioned) {
        return DuplicateProof::unprovisioned_after_pass;
    }
    const bool are_both_known = !seen.earlier_usb_serial.empty() && !seen.later_usb_serial.empty();
    return are_both_known && seen.earlier_usb_serial != seen.later_usb_serial
               ? DuplicateProof::other_usb_serial
               : DuplicateProof::none;
}

} // namespace mo::production

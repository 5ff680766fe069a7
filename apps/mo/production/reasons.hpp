// The reasons of production's own errors. docs/reference/errors.md explains each.
#pragma once

#include "libmo/base/error.hpp"

namespace mo::reason {

inline constexpr Reason no_serial_number_left{Failure::input, "no-serial-number-left"};
inline constexpr Reason duplicate_serial_number{Failure::differs, "duplicate-serial-number"};
/// The ledger lists the serial number as a duplicate, but this run has no evidence of its own.
inline constexpr Reason duplicate_found_earlier{Failure::differs, "duplicate-found-earlier"};
inline constexpr Reason test_failed{Failure::differs, "test-failed"};
inline constexpr Reason test_unanswered{Failure::differs, "test-unanswered"};

} // namespace mo::reason

// How one unit can be unlike the others of its model.
#pragma once

#include "libmo/base/words.hpp"
#include "libmo/formats/bitmap.hpp"

#include <map>
#include <set>

namespace mo::emulator {

/// Ways in which a unit may differ from its manual. Most have been reported from the field.
enum class Quirk {
    no_buffer,         ///< during an upload, loses bytes that arrive ahead of its echo
    forgetful,         ///< acknowledges an upload and stores nothing
    fixed_rate,        ///< ignores rate changes
    size_low_1,        ///< sends 01 as the low byte of a download's size
    size_zero,         ///< answers size 0 for files that exist
    echo_download,     ///< waits for each downloaded byte to be echoed, as the v8 manual has it
    bare_screen,       ///< leaves the two size bytes out of a screen
    no_screen,         ///< early v5: does not know Read Screen
    bad_directory,     ///< restarts at every upload until it is purged
    type_ff,           ///< gives its type as FF
    no_customer_data,  ///< does not know FE 35
    mute,              ///< never answers
    strict_lock,       ///< with its settings locked, ignores a command that is always saved
    probe_bad_address, ///< these two fail their CRC
    probe_bad_reading,
    probe_restarts,        ///< a thermometer loses its supply while it measures
    silent_until_clear,    ///< answers nothing from backlight-on until its screen is cleared
    regions_need_remember, ///< ignores regions-clear unless Remember is on, as firmware 5.9 does
};
using Quirks = std::set<Quirk>;

/// Broken parts, for a production test to find.
struct Defects {
    std::set<int> dead_keys;           ///< counted along the rows of its matrix, from 0
    std::map<int, bool> stuck_columns; ///< from a column of pixels to whether it is on
    Point touch_shift;
};

} // namespace mo::emulator

template <>
inline constexpr auto mo::enum_names<mo::emulator::Quirk> =
    named("no-buffer", "forgetful", "fixed-rate", "size-low-1", "size-zero", "echo-download", "bare-screen",
          "no-screen", "bad-directory", "type-ff", "no-customer-data", "mute", "strict-lock",
          "probe-bad-address", "probe-bad-reading", "probe-restarts", "silent-until-clear",
          "regions-need-remember");

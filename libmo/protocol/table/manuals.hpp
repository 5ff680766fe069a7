// Only manuals that were opened stand here, each with the pages that were seen. Most do not say which
// firmware they are for, so their era is told from their commands.
#pragma once

#include "libmo/protocol/manuals.hpp"

namespace mo::table::manual {

using enum Era;
using enum Extent;

// clang-format off
inline constexpr Manual lcd0821_early{.title = "LCD0821 rev. 2", .era = early,
    .read = "MH/1741115 p11, 20, 24; AZ/414387 p22", .cursor = Cursor::block};
inline constexpr Manual lcd0821{.title = "LCD0821 3.1", .read = "AZ/414384 p25; MM/18047 p15, 18, 22"};
inline constexpr Manual lcd2021{.title = "LCD2021, of 2000", .era = early, .extent = whole,
    .read = "all", .longest_light = 100, .cursor = Cursor::both};
inline constexpr Manual lcd2041_early{.title = "LCD2041 3.0, of 2003", .era = early, .extent = whole,
    .read = "all", .longest_light = 180};
inline constexpr Manual lcd2041{.title = "LCD2041 2.1", .read = "AZ/414392 p19, 44; MM/936 p32, 39"};
inline constexpr Manual lcd4041{.title = "LCD4041 1.0", .era = early,
    .read = "AZ/414399 p11, 12, 15, 22, 23, 28, 29", .longest_light = 180};
inline constexpr Manual vfd2021{.title = "VFD2021", .era = early, .read = "p6-9", .longest_light = 100,
    .cursor = Cursor::both};
inline constexpr Manual vfd2041_early{.title = "VFD2041, early", .era = early,
    .read = "AZ/414391 p21, 23, 24, 26; MM/58 p28"};
inline constexpr Manual vfd2041{.title = "VFD2041", .read = "AZ/414395 p49; MM/1724 p40"};

inline constexpr Manual lk162_12_early{.title = "LK162-12 rev. 4", .era = early,
    .read = "AZ/414361 p16, 17; AZ/414363 p21, 33, 38"};
inline constexpr Manual vk162_12_early{.title = "VK162-12, early", .era = early, .read = "AZ/414379 p21, 36"};
inline constexpr Manual vk162_12{.title = "VK162-12", .read = "p17"};
inline constexpr Manual lk202_25_early{.title = "LK202-25, three early editions", .era = early,
    .read = "AZ/414366 p4, 6, 9, 12, 14; AZ/414367 p6, 11, 20, 26; AZ/414368 p33"};
inline constexpr Manual vk202_25_early{.title = "VK202-25 rev. 05, and a later edition", .era = early,
    .read = "AZ/414380 p17, 24, 29, 30; AZ/414382 p27, 45", .longest_light = 100};
inline constexpr Manual lk202_25{.title = "LK202-25 and VK202-25", .read = "AZ/414365 p22"};
inline constexpr Manual lk204_25{.title = "LK204-25 2.0", .extent = whole, .read = "all"};
inline constexpr Manual vk204_25_early{.title = "VK204-25, early", .era = early,
    .read = "AZ/414383 p18, 23, 31"};
inline constexpr Manual vk204_25{.title = "VK204-25",
    .read = "AZ/414386 p22, 30, 31, 39, 40, 43, 48; AZ/414370 p22, 26"};
inline constexpr Manual vk204_25_usb{.title = "VK204-25-USB", .read = "AZ/414385 p20, 21, 29, 39, 42",
    .longest_light = 90};
inline constexpr Manual lk402_25{.title = "LK402-25", .read = "AZ/414373 p30, 32, 33; AZ/414376 p17, 18, 37"};
inline constexpr Manual lk404_25{.title = "LK404-25", .read = "MM/35355 p23, 24"};

inline constexpr Manual pk162_12_early{.title = "PK162-12, early", .era = early,
    .read = "AZ/414408 p37; MH/1741128 p14, 16, 18, 27"};
inline constexpr Manual pk162_12{.title = "PK162-12", .read = "AZ/414410 p19, 29, 30, 37, 41, 42, 45, 48",
    .longest_light = 100};
inline constexpr Manual pk202_25_early{.title = "PK202-25, early", .era = early,
    .read = "AZ/414409 p17, 21, 27, 31, 41, 42"};

inline constexpr Manual lk202_24_usb{.title = "LK202-24-USB", .era = early,
    .read = "AZ/414378 p28-30; MH/1741117 p6, 15, 17, 22, 26"};
inline constexpr Manual lk204_24_usb{.title = "LK204-24-USB", .era = early,
    .read = "AZ/414381 p3, 25-28, 31-33, 36, 41, 44"};
inline constexpr Manual pk202_24_usb{.title = "PK202-24-USB", .era = early, .read = "AZ/414412 p25-27, 31, 41"};

inline constexpr Manual lk162a_4t{.title = "LK162A-4T", .read = "AZ/414362 p17, 26; MM/4090 p23"};
inline constexpr Manual lk162b_7t{.title = "LK162B-7T", .read = "MM/49237 p27, 28"};
inline constexpr Manual lk204_7t{.title = "LK204-7T-1U", .read = "AZ/414372 p26, 30"};
inline constexpr Manual dd_db1{.title = "DD-DB1 LCD/VFD Dev Board", .read = "AZ/414411 p19, 23, 24, 30, 32-34",
    .is_of_assumed_kin = true};
inline constexpr Manual mos_al162f{.title = "MOS-AL162F", .read = "AZ/414401 p21; MM/30734 p20"};

inline constexpr Manual glc24064_early{.title = "GLC24064, early", .era = early,
    .read = "its summary; MH/1741122 p19, 21, 34"};
inline constexpr Manual glc24064{.title = "GLC24064", .read = "AZ/414356 p18, 30, 40, 41, 49"};
inline constexpr Manual glk12232_wbl{.title = "GLK12232-25-WBL, early", .era = early, .read = "AZ/414357 p21"};
inline constexpr Manual glk12232{.title = "GLK12232-25", .read = "MH/1741130 p17, 22, 31; AZ/414349 p51"};
inline constexpr Manual glk12232_sm_early{.title = "GLK12232-25-SM, early", .era = early, .extent = whole,
    .read = "all"};
inline constexpr Manual glk12232_sm{.title = "GLK12232-25-SM", .read = "AZ/414347 p28, 36; MH/1741132 p23"};
inline constexpr Manual glk12232a{.title = "GLK12232A-25-SM and GLT12232A-SM 3.5", .era = from_8_1,
    .extent = cover, .read = "its cover and history"};
inline constexpr Manual glk19264{.title = "GLK19264-7T-1U", .read = "AZ/414359 p35, 44"};
inline constexpr Manual glk19264a{.title = "GLK19264A-7T-1U 2.6", .era = from_8_1, .extent = whole,
    .read = "all"};
inline constexpr Manual glk24064_early{.title = "GLK24064-25, early", .era = early, .extent = whole,
    .read = "all"};
inline constexpr Manual glk24064_5{.title = "GLK24064-25 and GLT24064, before 8.1",
    .read = "AZ/414341 p25, 30, 38, 45-47"};
inline constexpr Manual glk24064{.title = "GLK24064-25 and GLT24064", .era = from_8_1,
    .read = "AZ/414342 p58, 59; MH/1741113 p30, 32, 42, 58, 61"};
inline constexpr Manual glk24064_16{.title = "GLK24064-16-1U",
    .read = "AZ/414358 p20, 21, 23, 26, 29, 30, 33-35, 38"};
inline constexpr Manual glk24064r{.title = "GLK24064R-25-1U and GLT24064R-1U", .era = from_8_1,
    .read = "AZ/414343 p53, 58; MH/1741139 p50; p60"};
inline constexpr Manual glk240128_5{.title = "GLK240128-25, before 8.1", .read = "AZ/414355 p22, 29"};
inline constexpr Manual glt240128_5{.title = "GLT240128, before 8.1",
    .read = "AZ/414346 p25, 32, 34, 38, 39, 42, 44; MM/34477 p46", .longest_light = 90};
inline constexpr Manual glk240128{.title = "GLK240128-25 and GLT240128 3.1", .era = from_8_1, .extent = whole,
    .read = "all"};
// clang-format on

} // namespace mo::table::manual

// How the dialects differ, apart from their commands.
#pragma once

#include "libmo/base/time.hpp"
#include "libmo/formats/file_id.hpp"
#include "libmo/formats/packing.hpp"
#include "libmo/protocol/identity.hpp"
#include "libmo/protocol/lock.hpp"

#include <map>

namespace mo {

/// The question that shows that a unit has emptied its receive buffer. It needs room there too.
inline constexpr std::size_t sync_length = 2;

/// A unit's file space.
struct Space {
    std::size_t capacity = 0;
    std::size_t page = 1;
    std::size_t slots = 0;

    /// What a file of that size takes, in whole pages.
    [[nodiscard]] std::size_t taken_by(std::size_t size) const { return divide_up(size, page) * page; }
};

enum class Filesystem {
    none,
    hidden, ///< files go in, but can be neither listed nor read
    paged,  ///< see PagedImage
    opaque, ///< files can be listed and read; the image's layout is unknown
};

struct Traits {
    Packing packing = Packing::rows;
    Filesystem filesystem = Filesystem::none;
    Space space;
    std::size_t image_size = 0;
    std::map<FileType, Byte> type_codes;
    int largest_id = 0;
    int largest_runnable_script = 0;
    std::size_t id_width = 1;
    std::size_t font_id_width = 1; ///< where a font is chosen rather than stored
    std::size_t size_width = 2;
    std::size_t receive_buffer = 0;
    bool echoes_upload_header = false;
    bool has_watchdog = false;
    /// With flow control on and the buffer nearly full, it warns at every byte rather than once.
    bool repeats_stop_signal = false;
    /// Whether it leaves the factory with auto-scroll and key repeat on.
    bool scrolls_and_repeats = false;
    bool wraps_at_first = true;
    /// The longest that a unit may take to make room for a file, or to erase.
    Duration longest_flash_work{};
    bool purge_resets_settings = false;
    /// Whether the cursor's column and row count from 1 rather than 0.
    bool cursor_counts_from_one = true;
    /// Otherwise a column of the cursor is as wide as the widest character alone.
    bool cells_include_spacing = true;
    /// Whether CR and LF move the cursor, rather than being ignored.
    bool follows_line_ends = true;
    bool answers_by_i2c = false;
    bool starts_with_bitmap_1 = false;
    /// Where the codes of FE 39 fit the rule `rate = rate_clock / (code + 1)`; otherwise 0.
    int rate_clock = 0;
    /// Whether the font metrics' scroll row is the top of the last line, rather than the row below it.
    bool scrolls_by_last_top = false;
    int lock_bits = 0; ///< those that are not reserved
    int longest_light = 255;
    int brightest_step = 0; ///< of a VFD's four
    Cursor first_cursor = Cursor::none;

    [[nodiscard]] bool lists_files() const {
        return filesystem == Filesystem::paged || filesystem == Filesystem::opaque;
    }
    [[nodiscard]] std::optional<FileType> type_with_code(int code) const;
};

Traits traits_of(const Identity& unit);

/// After this much silence in a transfer, a unit with a watchdog restarts and sends `restart_notice`.
inline constexpr Duration watchdog_time = 2100ms;
inline constexpr std::array<Byte, 2> restart_notice{0xFE, 0xD4};
inline constexpr Byte command_prefix = 0xFE;

} // namespace mo

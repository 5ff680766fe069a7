#include "libmo/protocol/traits.hpp"

#include "libmo/formats/paged_image.hpp"

namespace mo {
namespace {

constexpr std::size_t kibibyte = 1024;

Traits legacy_traits() {
    return {.packing = Packing::columns,
            .filesystem = Filesystem::hidden,
            .space = {.capacity = 16 * kibibyte, .page = 1, .slots = 512}, // assumed
            .type_codes = {{FileType::font, 1}, {FileType::bitmap, 5}},
            .largest_id = 255,
            .receive_buffer = 96,
            .echoes_upload_header = true,
            .repeats_stop_signal = true,
            .longest_flash_work = 65s,
            .purge_resets_settings = true,
            .cursor_counts_from_one = false,
            .cells_include_spacing = false,
            .follows_line_ends = false,
            .starts_with_bitmap_1 = true}; // field
}

Traits v5_traits(Firmware version) {
    return {.filesystem = Filesystem::paged,
            .space = {.capacity = PagedImage::size - (PagedImage::reserved_pages * PagedImage::page_size),
                      .page = PagedImage::page_size,
                      .slots = PagedImage::slot_count},
            .image_size = PagedImage::size,
            .type_codes = {{FileType::font, 0}, {FileType::bitmap, 1}},
            .largest_id = 127,
            .receive_buffer = 128,
            .has_watchdog = true,
            .scrolls_and_repeats = true,
            .longest_flash_work = 3s, // assumed
            .answers_by_i2c = version >= firmware(5, 4),
            .starts_with_bitmap_1 = true,
            .rate_clock = 2'000'000,
            .scrolls_by_last_top = true,
            .lock_bits = every_lock};
}

Traits v8_traits(Firmware version) {
    const bool from_8_3 = version >= firmware(8, 3);
    Traits traits{.filesystem = Filesystem::opaque,
                  // The manual gives 256 KB. The page size and the directory's share of it are assumed.
                  .space = {.capacity = 247 * kibibyte, .page = 256, .slots = 1024},
                  .image_size = 256 * kibibyte,
                  .type_codes = {{FileType::font, 0}, {FileType::bitmap, 1}},
                  .largest_id = 1023,
                  .largest_runnable_script = 255,
                  .id_width = 2,
                  .font_id_width = version >= firmware(8, 5) ? 2U : 1U,
                  .size_width = 4,
                  .receive_buffer = from_8_3 ? 256U : 128U,
                  .has_watchdog = true,
                  .scrolls_and_repeats = true,
                  .longest_flash_work = 5s, // assumed
                  .answers_by_i2c = true,
                  .starts_with_bitmap_1 = true,
                  .rate_clock = 2'000'000,
                  .lock_bits = every_lock};
    if (from_8_3) {
        traits.type_codes.insert({{FileType::script, 2},
                                  {FileType::nine_slice, 3},
                                  {FileType::animation, 4},
                                  {FileType::mask, 5},
                                  {FileType::nine_slice_mask, 6}});
    }
    return traits;
}

Traits character_traits(const Identity& unit) {
    const Model& model = *unit.model;
    // An Arduino buffers 64 bytes.
    if (model.has(Feature::write_only)) {
        return {.receive_buffer = 64, .follows_line_ends = false};
    }
    const bool from_5 = unit.era() != Era::early;
    const Lock unused = model.has(Feature::no_address_lock) ? Lock::address : Lock::none;
    return {.receive_buffer = 80,
            .repeats_stop_signal = !from_5,
            .scrolls_and_repeats = from_5,
            .wraps_at_first = from_5 || model.has(Feature::keypad),
            .answers_by_i2c = unit.firmware >= firmware(5, 4),
            .rate_clock = from_5 ? 1'000'000 : 0,
            .lock_bits = every_lock & ~static_cast<int>(Lock::filesystem) & ~static_cast<int>(unused),
            .brightest_step = !from_5 && model.has(Feature::rising_steps) ? 3 : 0};
}

Traits traits_of_dialect(const Identity& unit) {
    switch (unit.dialect) {
    case Dialect::legacy: return legacy_traits();
    case Dialect::v5: return v5_traits(unit.firmware);
    case Dialect::v8: return v8_traits(unit.firmware);
    case Dialect::character: break;
    }
    return character_traits(unit);
}

} // namespace

std::optional<FileType> Traits::type_with_code(int code) const {
    for (const auto& [type, its_code] : type_codes) {
        if (its_code == code) {
            return type;
        }
    }
    return std::nullopt;
}

Traits traits_of(const Identity& unit) {
    Traits traits = traits_of_dialect(unit);
    if (const Manual* manual = unit.manual()) {
        traits.longest_light = manual->longest_light;
        traits.first_cursor = manual->cursor;
    }
    return traits;
}

} // namespace mo

#include "libmo/base/advice.hpp"
#include "libmo/base/if_supported.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/single_file.hpp"
#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/device/rescue/rescue.hpp"
#include "libmo/device/screen/screenshot.hpp"
#include "libmo/device/sensors.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/transfer/echo.hpp"
#include "libmo/transfer/plain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace mo::device {
namespace {

/// No row or column of it mirrors another, so a wrong bit order shows.
Bitmap pattern(Size size) {
    return make_bitmap(size, [](int x, int y) { return ((x * x) + (3 * y) + (x * y)) % 7 < 3; });
}

void expect(bool holds, const std::string& otherwise) {
    if (!holds) {
        throw Error(Failure::differs, otherwise);
    }
}

/// Failure::unsupported stands for "skipped".
void skip_unless(bool possible, const std::string& reason) {
    if (!possible) {
        throw Error(Failure::unsupported, reason);
    }
}

/// A display, an id that no file of any type has, and the files stored there so far.
class Fixture {
public:
    Fixture(Writer& its_writer, std::optional<int> spare_id)
        : writer(its_writer), display(writer.display()), directory(writer.directory()), id_(spare_id) {
        if (!can_read_files(display)) {
            return;
        }
        std::set<int> taken;
        for (const FileEntry& entry : directory.files()) {
            taken.insert(entry.id.number);
        }
        id_.reset();
        // Scripts above 255 do not run. The next id must be free too, for the move.
        for (int id = std::min(display.traits().largest_id, 250) - 1; id > 1 && !id_; --id) {
            if (!taken.contains(id) && !taken.contains(id + 1)) {
                id_ = id;
            }
        }
    }

    [[nodiscard]] int id() const {
        skip_unless(display.identity().graphic(), "this display has no files");
        skip_unless(id_.has_value(), "no id is known to be free" + advice::name_free_id());
        return id_.value_or(0);
    }

    /// One attempt, so that no fallback can hide a failure.
    void store_once(const StoredFile& file, Op op, std::size_t window) {
        const auto size = static_cast<int>(file.content.size());
        const CommandSet& commands = display.commands();
        const Call header = op == Op::xmodem_upload_file
                                ? commands.call(op, {file.id.number, commands.type_code(file.id.type), size})
                                : commands.call(op, {file.id.number, size});
        skip_unless(!can_read_files(display) || directory.free() >= file.content.size(),
                    "not enough free space");
        stored.insert(file.id);
        writer.begin(file.content.size());
        expect(attempt_upload(writer, header, file.content, window, "self-test") == transfer::Outcome::done,
               "the transfer failed");
        expect(display.responds(display.traits().longest_flash_work), "no answer after the transfer");
        if (can_read_files(display)) {
            expect(read_stored_file(display, file.id, directory.files(), file.content) == file.content,
                   "it reads back differently");
        }
    }

    StoredFile store(FileType type, const Asset& asset) {
        StoredFile file{{type, id()}, encode_asset(asset, display.traits().packing)};
        display.commands().check_file_id(file.id);
        store_once(file, upload_op(type), 1);
        return file;
    }

    void expect_on_screen(const Bitmap& expected) {
        const Bitmap seen = read_screen(display).cropped(expected.bounds());
        expect(seen == expected,
               fmt::format("the screen shows\n{}instead of\n{}", to_art(seen), to_art(expected)));
    }

    void clean_up() {
        for (const FileId id : std::exchange(stored, {})) {
            if (!can_read_files(directory.display()) || directory.find(id) != nullptr) {
                delete_file(writer, id);
            }
        }
    }

    Writer& writer;
    Display& display;
    Directory& directory;
    std::set<FileId> stored;

private:
    std::optional<int> id_;
};

/// A bitmap that holds every byte value, FE among them.
StoredFile every_byte(Fixture& fixture, FileType type, std::size_t length) {
    Bytes content = encode_bitmap(Bitmap(Size{64, 32}), fixture.display.traits().packing);
    const std::size_t header = content.size() - 256;
    content.resize(std::max(length, content.size()));
    for (std::size_t i = header; i < content.size(); ++i) {
        content[i] = static_cast<Byte>((i * 37) + (i / 256));
    }
    return {{type, fixture.id()}, content};
}

void check_identity(Fixture& fixture) {
    Display& display = fixture.display;
    skip_unless(display.answers(), "this display does not answer");
    const Op query =
        display.commands().has(Op::read_customer_data) ? Op::read_customer_data : Op::read_serial_number;
    display.ask_reliably(display.commands().call(query));
}

void check_lock_step(Fixture& fixture) {
    fixture.store_once(every_byte(fixture, FileType::bitmap, 0), Op::upload_bitmap, 1);
}

void check_sending_ahead(Fixture& fixture) {
    skip_unless(fixture.display.link().traits().is_full_duplex, "I2C goes in lock-step");
    fixture.store_once(every_byte(fixture, FileType::bitmap, 0), Op::upload_bitmap,
                       transfer::widest_window(fixture.display.traits()));
}

constexpr std::size_t past_block_255 = 33'000;

void check_xmodem(Fixture& fixture) {
    fixture.store_once(every_byte(fixture, FileType::bitmap, 0), Op::xmodem_upload_file, 1);
}
void check_block_wrap(Fixture& fixture) {
    fixture.store_once(every_byte(fixture, FileType::bitmap, past_block_255), Op::xmodem_upload_file, 1);
}

void check_plain_download(Fixture& fixture) {
    require_readable_files(fixture.display);
    const StoredFile file = fixture.store(FileType::bitmap, pattern({21, 9}));
    const Call request = fixture.display.commands().call(
        Op::download_file, {fixture.display.commands().type_code(file.id.type), file.id.number});
    expect(transfer::download_plainly(fixture.display.transfer_context("self-test"), request,
                                      file.content.size())
                   .content == file.content,
           "the stream differs from the file");
}

void check_space(Fixture& fixture) {
    require_readable_files(fixture.display);
    const std::size_t before = fixture.directory.free();
    const std::size_t assumed = fixture.display.traits().space.taken_by(
        fixture.store(FileType::bitmap, pattern({8, 8})).content.size());
    const std::size_t taken = before - fixture.directory.free();
    expect(taken == assumed, fmt::format("a 10-byte file takes {} bytes, not {}", taken, assumed));
}

void check_moving(Fixture& fixture) {
    require_readable_files(fixture.display);
    const StoredFile file = fixture.store(FileType::bitmap, pattern({8, 8}));
    const FileId moved{file.id.type, file.id.number + 1};
    fixture.stored.insert(moved);
    change_file_id(fixture.writer, file.id, moved);
}

void check_direct_bitmap(Fixture& fixture) {
    for (const Call& call : picture_calls(fixture.display.commands(), pattern({43, 9}), {})) {
        fixture.display.send(call);
    }
    fixture.expect_on_screen(pattern({43, 9}));
}

void check_scrolling(Fixture& fixture) {
    const Call move = fixture.display.commands().call(Op::scroll_area, {0, 0, 42, 8, -5, -2});
    check_direct_bitmap(fixture);
    fixture.display.send(move);
    fixture.expect_on_screen(pattern({43, 9}).cropped({5, 2, 38, 7}));
}

void check_bitmap(Fixture& fixture) {
    fixture.store(FileType::bitmap, pattern({21, 9}));
    fixture.display.send(Op::bitmap, {fixture.id(), 0, 0});
    fixture.expect_on_screen(pattern({21, 9}));
}

void check_font(Fixture& fixture) {
    Font font{.height = 9};
    font.put('a', pattern({7, 9}));
    font.put('c', pattern({7, 9}));
    fixture.store(FileType::font, font);
    fixture.display.send(Op::font, {fixture.id()});
    fixture.display.send(Op::cursor_pixel, {0, 0});
    fixture.display.send_text(to_bytes("ba"));
    fixture.display.send(Op::font, {1});
    fixture.expect_on_screen(font.glyph('a'));
}

void check_cursor_pixel(Fixture& fixture) {
    Font font{.height = 3};
    font.put('a', Bitmap(Size{3, 3}, true));
    fixture.store(FileType::font, font);
    fixture.display.send(Op::font, {fixture.id()});
    fixture.display.send(Op::cursor_pixel, {2, 1});
    fixture.display.send_text(to_bytes("a"));
    fixture.display.send(Op::font, {1});
    fixture.expect_on_screen(
        make_bitmap({6, 5}, [](int x, int y) { return Rect{2, 1, 3, 3}.contains({x, y}); }));
}

void check_missing_font(Fixture& fixture) {
    fixture.display.send(Op::font, {fixture.id()});
    fixture.display.send_text(to_bytes("M"));
    fixture.display.send(Op::font, {1});
    fixture.expect_on_screen(Bitmap(Size{16, 16}));
}

void check_bitmap_part(Fixture& fixture) {
    const Call part = fixture.display.commands().call(Op::bitmap_part, {fixture.id(), 0, 0, 4, 2, 11, 5});
    fixture.store(FileType::bitmap, pattern({21, 9}));
    fixture.display.send(part);
    fixture.expect_on_screen(pattern({21, 9}).cropped({4, 2, 11, 5}));
}

// A display with one-byte addresses would take this for a query about all 256 bytes, which does no harm.
void check_scratchpad(Fixture& fixture) {
    fixture.display.ask_reliably(fixture.display.commands().call(Op::read_scratchpad, {0, 1}));
}

void check_one_wire(Fixture& fixture) {
    skip_unless(fixture.display.answers(), "this display does not answer");
    std::vector<Sensor> sensors;
    try {
        sensors = read_sensors(fixture.display);
    } catch (const Error& error) {
        skip_unless(error.failure() != Failure::refused, "its 1-Wire bus cannot be searched");
        throw;
    }
    std::erase_if(sensors, [](const Sensor& sensor) { return !thermometer_at(sensor.address); });
    skip_unless(!sensors.empty(), "no thermometer is attached");
    expect(sensors[0].celsius.has_value(), sensors[0].fault);
}

void check_mask(Fixture& fixture) {
    fixture.store(FileType::mask, pattern({21, 9}));
    fixture.store(FileType::bitmap, Bitmap(Size{21, 9}, true));
    fixture.display.send(Op::bitmap, {fixture.id(), 0, 0});
    fixture.expect_on_screen(pattern({21, 9}));
}

void check_nine_slice(Fixture& fixture) {
    const NineSlice slice{pattern({7, 7}), {2, 2, 2, 2}};
    fixture.store(FileType::nine_slice, slice);
    fixture.store(FileType::nine_slice_mask, NineSlice{Bitmap(Size{7, 7}, true), slice.insets});
    fixture.display.send(Op::nine_slice, {fixture.id(), 0, 0, 20, 11});
    fixture.expect_on_screen(slice.stretched({21, 12}));
}

void check_animation(Fixture& fixture) {
    constexpr int slot = 15;
    skip_unless(fixture.display.commands().require(Op::animation).params.size() == 4,
                "firmware 8.4 cannot name the file to place");
    fixture.store(FileType::animation, Animation{{{Bitmap(Size{21, 9})}, {pattern({21, 9})}}});
    fixture.display.send(Op::animation, {slot, fixture.id(), 0, 0});
    fixture.display.send(Op::animation_frame, {slot, 1});
    fixture.display.send(Op::animation_delete, {slot});
    fixture.expect_on_screen(pattern({21, 9}));
}

void check_script(Fixture& fixture) {
    const CommandSet& commands = fixture.display.commands();
    fixture.store(FileType::script, CompiledScript{encode(commands.call(Op::fill_rect, {1, 0, 0, 4, 4}))});
    fixture.display.send(Op::run_script, {fixture.id()});
    fixture.expect_on_screen(Bitmap(Size{5, 5}, true));
}

struct Check {
    std::string_view name;
    std::string_view claim;
    void (*run)(Fixture&);
};

constexpr std::array checks{
    Check{"identity", "the length of FE 35's reply is that of the dialect", check_identity},
    Check{"lock-step", "echo-confirm has the header of the dialect", check_lock_step},
    Check{"sending-ahead", "the display keeps up with a full window", check_sending_ahead},
    Check{"xmodem", "XModem works both ways, with blocks counted from 1", check_xmodem},
    Check{"block-wrap", "block numbers wrap from 255 to 0", check_block_wrap},
    Check{"plain-download", "FE B2 sends a size and then the file", check_plain_download},
    Check{"space", "files take whole pages of the assumed size", check_space},
    Check{"move", "the directory shows a moved file", check_moving},
    Check{"direct-bitmap", "a direct bitmap and the screen have the assumed layout", check_direct_bitmap},
    Check{"scroll", "negative numbers scroll an area left and up", check_scrolling},
    Check{"bitmap", "a stored bitmap has the assumed packing", check_bitmap},
    Check{"font", "a font draws as packed, and a glyph of width 0 takes no room", check_font},
    Check{"cursor-pixel", "the cursor's pixels count from 0", check_cursor_pixel},
    Check{"missing-font", "text in a font that is not there shows nothing", check_missing_font},
    Check{"bitmap-part", "a part is given by its corner in the file, and its size", check_bitmap_part},
    Check{"scratchpad", "a scratchpad address has two bytes", check_scratchpad},
    Check{"1-wire", "a transaction counts in bits, and answers with an error code first", check_one_wire},
    Check{"mask", "a mask applies to the bitmap of its id", check_mask},
    Check{"9slice", "a 9-slice repeats its edges and middle", check_nine_slice},
    Check{"animation", "frame offsets are little-endian, from the file's start", check_animation},
    Check{"script", "a stored script holds bytes as a host would send them", check_script},
};

CheckResult run_check(Fixture& fixture, const Check& check) {
    CheckResult result{std::string(check.name), std::string(check.claim), Verdict::passed};
    try {
        if (fixture.display.identity().graphic()) {
            fixture.display.send(Op::clear);
        }
        check.run(fixture);
    } catch (const Error& error) {
        result.verdict = error.failure() == Failure::unsupported ? Verdict::skipped : Verdict::failed;
        result.detail = error.what();
        const InterruptShield shield;
        if (result.verdict == Verdict::failed && !fixture.display.responds(transfer::byte_timeout)) {
            fixture.display.resynchronise();
        }
    }
    const InterruptShield shield;
    fixture.clean_up();
    return result;
}

} // namespace

std::size_t traffic_of_selftest(const Display& display) {
    return display.commands().has(Op::xmodem_upload_file) ? past_block_255 : 0;
}

std::vector<CheckResult> run_selftest(Writer& writer, std::optional<int> spare_id) {
    Display& display = writer.display();
    display.require_answers_if_it_can();
    Fixture fixture(writer, spare_id);
    const auto screen =
        display.identity().graphic() ? if_supported([&] { return read_screen(display); }) : std::nullopt;
    std::vector<CheckResult> results;
    for (const Check& check : checks) {
        results.push_back(run_check(fixture, check));
        throw_if_interrupted();
    }
    if (screen) {
        for (const Call& call : picture_calls(display.commands(), *screen, {})) {
            display.send(call);
        }
    }
    return results;
}

} // namespace mo::device

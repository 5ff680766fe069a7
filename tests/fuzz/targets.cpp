// One libFuzzer target for each parser that we wrote; MO_FUZZ_TARGET picks it. A parser may throw mo::Error.
// Anything else, or a result that does not survive its own round trip, is a finding.
#include "apps/mo/live/typed_screen.hpp"
#include "apps/mo/production/report/overview.hpp"
#include "apps/mo/production/report/summary.hpp"
#include "apps/mo/production/serial_numbers/ledger_file.hpp"
#include "apps/mo/production/serial_numbers/numbering.hpp"
#include "converters/font/mogd.hpp"
#include "converters/font/pixel_face.hpp"
#include "converters/font/typeface.hpp"
#include "converters/manifest/manifest.hpp"
#include "converters/picture/bitmaps.hpp"
#include "converters/picture/picture_stream.hpp"
#include "converters/picture/read/decoders.hpp"
#include "converters/picture/read/png_chunks.hpp"
#include "converters/script/decode.hpp"
#include "converters/script/script_text.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/single_file.hpp"
#include "libmo/device/screen/events.hpp"
#include "libmo/device/screen/screenshot.hpp"
#include "libmo/device/sensors.hpp"
#include "libmo/emulator_host/stored_display.hpp"
#include "libmo/formats/emulator_image.hpp"
#include "libmo/link/telnet.hpp"
#include "libmo/text/cell_lettering.hpp"
#include "libmo/text/page.hpp"
#include "tests/support/namespaces.hpp"
#include "tests/support/png_maker.hpp"
#include "tests/support/typical_units.hpp"

#include <cstdlib>

namespace {

using namespace mo;
using namespace mo::test;

void must(bool holds) {
    if (!holds) {
        std::abort();
    }
}

void attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error&) {
        return;
    }
}

/// The first byte picks the unit.
Identity take_unit(ByteView& input) {
    static const std::vector<Identity> units = test::units_of_every_family();
    const Identity unit = units[input[0] % units.size()];
    input = input.subspan(1);
    return unit;
}

Path scratch(const std::string& name) {
    return Path(std::getenv("XDG_STATE_HOME")) / name;
}

void fuzz_device_files(ByteView input) {
    Source source("file", to_bytes(input));
    if (picture_format_of(input)) {
        return;
    }
    for (const std::string& name : names_of<FileType>()) {
        for (const Packing packing : {Packing::columns, Packing::rows}) {
            attempt([&] {
                const auto type = parse_enum<FileType>(name, "type");
                const Asset asset = decode_asset(type, input, packing);
                must(decode_asset(type, encode_asset(asset, packing), packing) == asset);
            });
        }
    }
    if (const auto file = read_device_file(source)) {
        size_of(file->asset);
    }
}

void fuzz_images(ByteView input) {
    if (is_emulator_image(input)) {
        decode_emulator_image(input);
        return;
    }
    Bytes whole = to_bytes(input);
    whole.resize(PagedImage::size);
    PagedImage image(whole);
    for (const StoredFile& file : image.files()) {
        image.remove(file.id);
        image.add(file);
    }
    must(PagedImage(image.bytes()).files().size() == image.files().size());
}

// Only the decoders that are ours: stb's, giflib's and libwebp's have fuzzers of their own. Sizes are kept
// small, or the time would go into filling memory.
void fuzz_pictures(ByteView input) {
    Source source("picture", to_bytes(input));
    attempt([&] { refuse_unread_format(input); });
    const auto format = picture_format_of(input);
    if (format == PictureFormat::jpeg) {
        check_jpeg(input);
    } else if (format == PictureFormat::tga) {
        check_tga(input);
    } else if (format == PictureFormat::png) {
        read_png_chunks(source);
    } else if (format == PictureFormat::gif && input.size() > 10 && input[7] == 0 && input[9] == 0) {
        decode_gif(source);
        play_gif(input, [](const Canvas&, auto) {});
    } else if (format && format != PictureFormat::gif && format != PictureFormat::webp &&
               format != PictureFormat::svg && as_text(input).find("PNG") == std::string_view::npos &&
               (format != PictureFormat::bmp ||
                (input.size() > 26 && input[19] == 0 && input[23] == 0 && input[24] == 0))) {
        read_picture(source);
    }
}

Bytes hex(std::string_view digits) {
    return from_hex(digits).value_or(Bytes{});
}

// The input is an APNG's fcTL chunks, so that the fuzzer need not guess their checksums.
void fuzz_apng(ByteView input) {
    const Bytes pixels = hex("7801 010600F9FF 000000 00FF00 02040100");
    std::vector<std::pair<std::string, Bytes>> chunks{{"IHDR", hex("00000002 00000002 0800000000")},
                                                      {"acTL", Bytes(8)}};
    for (; !input.empty(); input = input.subspan(std::min<std::size_t>(26, input.size()))) {
        chunks.emplace_back("fcTL", to_bytes(input.first(std::min<std::size_t>(26, input.size()))));
        append(chunks.emplace_back("fdAT", Bytes(4)).second, pixels);
    }
    Source source("picture", test::png_with(chunks));
    play_apng(source, [](const Canvas& frame, auto) { must(frame.size() == Size{2, 2}); });
}

// The first two bytes are the width and the size to fit; each of the rest is a pixel.
void fuzz_artwork(ByteView input) {
    const int width = 1 + (input[0] % 48);
    if (const int height = static_cast<int>(input.size() - 1) / width; height > 1) {
        const Canvas canvas = make_canvas({width, height - 1}, Channels::rgba, [&](int x, int y) {
            const Byte pixel = input[static_cast<std::size_t>(2 + (std::int64_t{y} * width) + x)];
            const auto level = [&](int shift) { return low_byte(std::int64_t{85} * ((pixel >> shift) & 3)); };
            return Colour{level(0), level(2), level(4), level(6)};
        });
        const Size box{1 + (input[1] % 64), 1 + (input[1] % 64)};
        const PictureOptions options{.trim = input[1] >= 128, .fit = box};
        const Size size = to_bitmap(canvas, options, no_observer()).size();
        must(size.fits_in(box) && size == to_mask(canvas, options, no_observer()).size());
    }
}

void fuzz_pixel_fonts(ByteView input) {
    if (is_psf(input) || is_hex_font(input)) {
        const auto face = face_of(is_psf(input) ? read_psf(input) : read_hex_font(input));
        for (const char32_t character : face->characters().substr(0, 64)) {
            must(face->render(face->find(character), RenderParams{})
                     .ink.size()
                     .fits_in({largest_side, largest_side}));
        }
    }
}

void fuzz_mogd(ByteView input) {
    if (const auto header = read_mogd_header(input)) {
        must(!read_glyph_folder(mogd_folder(scratch("Font.mgf"), *header), header).font.glyphs.empty());
    }
}

void fuzz_scripts(ByteView input) {
    const CommandSet& commands = CommandSet::of(take_unit(input));
    Source decoded("decoded.mos", to_bytes(decode_script(input, commands)));
    bool same = false;
    attempt([&] { same = read_script(decoded, {commands}, no_observer()).sent_bytes() == to_bytes(input); });
    must(same);
    // A `map` line would make it open files.
    if (lower_case(as_text(input)).find("map") != std::string::npos) {
        return;
    }
    Source text("script", to_bytes(input));
    read_script(text, {commands}, no_observer());
}

void fuzz_streams(ByteView input) {
    const CommandSet& commands = CommandSet::of(take_unit(input));
    PictureStream pictures(no_observer());
    TypedScreen pages;
    for (const ByteView half : {input.first(input.size() / 2), input.subspan(input.size() / 2)}) {
        pictures.take(as_text(half));
        pages.take(as_text(half), {});
    }
    pictures.finish();
    pages.end();
    CharacterSlots slots(commands.unit().graphic() ? Size{} : commands.unit().model->size);
    const auto surface =
        commands.unit().graphic()
            ? pixel_surface(commands, open_typeface("builtin", {}, no_observer()))
            : cell_surface(commands, std::make_unique<CellLettering>(commands, std::nullopt, slots));
    Remarks remarks;
    const PageStyle style{.area = area_from({}, commands),
                          .alignment = static_cast<Alignment>(input.size() % 3),
                          .overflow = static_cast<Overflow>(input.size() % 4)};
    const Strokes strokes = surface->paint(lay_out(pages.at({}).lines, *surface, style, remarks));
    // Text never turns into a command.
    for (const Stroke& stroke : strokes) {
        const auto* text = std::get_if<Bytes>(&stroke);
        must(text == nullptr || std::ranges::all_of(*text, fills_a_cell));
    }
    must(std::ranges::none_of(remarks.warnings(), &std::string::empty));
}

void fuzz_code_maps(ByteView input) {
    const Bytes file = CodeMap::read(Source("map", to_bytes(input)), no_observer()).to_file();
    bool readable = false;
    attempt([&] { readable = !CodeMap::read(Source("map", file), no_observer()).to_file().empty(); });
    must(readable);
}

void fuzz_manifests(ByteView input) {
    write_file(scratch("manifest.json"), input);
    attempt([] { read_ready_folder(scratch("manifest.json"), newest_unit(), no_observer()); });
    read_manifest(scratch("manifest.json"), no_observer());
}

void exercise(emulator::Unit& unit, ByteView input) {
    for (const Byte byte : input) {
        unit.receive(byte);
        unit.advance_to(unit.state().now + 3ms);
    }
    for (const int step : {0, 9, 60}) {
        unit.tap_key(step % 9);
        if (unit.identity().model->has(Feature::touch)) {
            unit.touch({step, step}, 0xFFFF);
        }
        unit.advance_to(unit.state().now + 110ms);
    }
    unit.lift_finger();
    must(unit.picture().size() == unit.identity().pixels());
}

void fuzz_emulator(ByteView input) {
    emulator::Unit unit(take_unit(input));
    attempt([&] { emulator::put_probe(unit.probes(), "21.5"); });
    exercise(unit, input);
    bool loads = false;
    attempt([&] {
        loads = emulator_host::decode_state(emulator_host::encode_state(unit)).picture() == unit.picture();
    });
    must(loads);
}

void fuzz_state(ByteView input) {
    emulator::Unit unit = emulator_host::decode_state(as_text(input));
    exercise(unit, hex("41 0A FE 47 09 09 42 FE 2E 02 41 00 FE 69 00 05 FE 6F 00 05 00 FE 6B 00 FE 4C "
                       "FE 2C 00 FE C2 00 01"));
    unit.cycle_power();
}

/// Answers each write with the input's next piece, whose length is its first byte.
class BabblingLink final : public Link {
public:
    explicit BabblingLink(ByteView input) : Link("fuzz", fixed_baud_line, factory_baud), input_(input) {}
    [[nodiscard]] Instant now() const override { return now_; }

private:
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        if (!input_.empty()) {
            const ByteView piece = input_.subspan(1, std::min<std::size_t>(input_[0], input_.size() - 1));
            append(ready_, piece);
            input_ = input_.subspan(1 + piece.size());
        }
        return bytes.size();
    }
    Bytes receive(std::size_t most, Duration wait) override {
        now_ += ready_.empty() ? wait * 20 : 1ms;
        return take_front(ready_, most);
    }
    void sleep(Duration time) override { now_ += time * 20; }

    ByteView input_;
    Bytes ready_;
    Instant now_;
};

void fuzz_replies(ByteView input) {
    const Identity unit = take_unit(input);
    const auto with_writer = [&](const std::function<void(Writer&)>& work) {
        attempt([&] {
            BabblingLink link(input);
            Display display(link, {unit, unit.model->type}, no_observer());
            Directory directory(display);
            Writer writer(directory, Boosting::never, RunMode::real);
            work(writer);
        });
    };
    const auto with_display = [&](const std::function<void(Display&)>& work) {
        with_writer([&](Writer& writer) { work(writer.display()); });
    };
    with_writer([](Writer& writer) { read_files(writer.directory(), writer.directory().files()); });
    with_display(
        [](Display& display) { read_stored_file(display, {FileType::font, 1}, {{{FileType::font, 1}, 5}}); });
    with_display([](Display& display) { read_screen(display); });
    with_writer([](Writer& writer) { upload(writer, {{FileType::bitmap, 1}, {1, 1, 0x80}}); });
    with_display([](Display& display) { read_sensors(display); });
    with_display([](Display& display) {
        display.send(Op::clear);
        while (next_event(display, KeySource::sent, 1ms)) {
        }
    });
    BabblingLink link(input);
    identify(link, {}, no_observer());
}

// The first line is also a pattern, and the whole a log, a record of serials and a list of labels.
void fuzz_records(ByteView input) {
    const Path file = scratch("record");
    write_file(file, input);
    attempt([&] {
        History history = read_history({file}, no_observer());
        const Summary summary = summarise(history);
        must(summary.passed_units <= summary.units && summary.units <= summary.runs);
        const auto only_text = [](ByteView part) { must(decode_utf8(as_text(part)).has_value()); };
        only_text(to_bytes(text_of(summary, history)));
        write_runs_as_csv(history, only_text);
        write_junit(summary, history, only_text);
    });
    attempt([&] { LedgerFile(file).read_on([](const LedgerEntry&) {}); });
    for (const std::string_view setting : {"customer-data", "serial-number"}) {
        attempt([&] {
            const std::string value(split(as_text(input), '\n')[0]);
            const auto pattern = SerialPattern::in({&setting_named(setting), value});
            if (pattern) {
                const Path list = scratch("list");
                write_file(list, input.subspan(value.size()));
                for (const Serial& label : read_labels(list, *pattern, no_observer())) {
                    must(pattern->serial_in(pattern->with(label)) == label);
                }
            }
        });
    }
}

void fuzz_rfc2217(ByteView input) {
    Rfc2217Client client;
    client.feed(input);
    Rfc2217Client plain;
    plain.feed(Rfc2217Client::escape(input));
    must(plain.data == to_bytes(input));
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto target = std::map<std::string, void (*)(ByteView)>{
        {"device-files", fuzz_device_files},
        {"images", fuzz_images},
        {"pictures", fuzz_pictures},
        {"apng", fuzz_apng},
        {"artwork", fuzz_artwork},
        {"pixel-fonts", fuzz_pixel_fonts},
        {"mogd", fuzz_mogd},
        {"scripts", fuzz_scripts},
        {"streams", fuzz_streams},
        {"code-maps", fuzz_code_maps},
        {"manifests", fuzz_manifests},
        {"records", fuzz_records},
        {"emulator", fuzz_emulator},
        {"state", fuzz_state},
        {"replies", fuzz_replies},
        {"rfc2217", fuzz_rfc2217}}.at(std::getenv("MO_FUZZ_TARGET"));
    if (size > 0) {
        attempt([&] { target({data, size}); });
    }
    return 0;
}

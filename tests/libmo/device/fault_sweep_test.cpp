#include "libmo/base/sha256.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/file_batch.hpp"
#include "libmo/emulator_host/stored_display.hpp"
#include "libmo/protocol/rates.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/sweeping.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("faults");

// Each fault is tried at every byte of an operation, in both directions. The rule:
//
//   - success means that the right bytes are in place;
//   - a failure's message is true;
//   - no other file and no saved setting changes;
//   - the next command works.
//
// Commands have no checksum, so a byte that is damaged or cut off on its way in, as part of one, makes it
// another command. What that does cannot be prevented. Those runs are counted apart, and are held to the
// first two points.

constexpr FileId target{FileType::bitmap, 2};
constexpr FileId neighbour{FileType::bitmap, 3};
// As commands, these bytes would save a contrast and erase everything.
const Bytes hazard = hex("11 FE 91 01 01 FE 21 59 21 08 00");

struct Sweep {
    std::string name;
    Identity unit;
    std::function<void(Writer&, const Bytes& content)> work;
    std::size_t length = 12;
    Bytes old_content = hex("01 01 80");
    bool writes = true;
    std::optional<Baud> new_rate;
};

/// What a clean run sends, and whether each byte is part of a command.
struct Shape {
    std::vector<bool> in_command;
    std::size_t out = 0;
    std::size_t last_data_byte = 0;
};

class SweepRun {
public:
    explicit SweepRun(const Sweep& sweep) : sweep_(sweep), desk_(sweep.unit), content_(hazard) {
        append(content_, Dice(9).bytes(sweep.length - hazard.size()));
        if (sweep.unit.graphic()) {
            desk_.store(target, sweep.writes ? sweep.old_content : content_);
            desk_.store(neighbour, Dice(8).bytes(sweep.length));
        }
        others_before_ = others();
    }

    Shape measure() {
        Shape shape;
        bool started = false;
        const auto note = [&](const std::string& line) {
            const bool data = line.ends_with("# file data") || line.find("# block") != std::string::npos ||
                              line.ends_with("# end of transmission");
            shape.in_command.resize(shape.in_command.size() + (started ? sent_in(line).size() : 0), !data);
            if (data && !sent_in(line).empty()) {
                shape.last_data_byte = shape.in_command.size() - 1;
            }
        };
        desk_.write(
            [&](Writer& writer) {
                started = true;
                desk_.inject("");
                sweep_.work(writer, content_);
            },
            {.trace = note});
        shape.out = desk_.cable().carried(emulator::Way::out);
        return shape;
    }

    /// `damages_command`: the fault makes one command into another. `unseen`: nothing that the unit sends can
    /// reveal it.
    void run(const std::string& fault, bool damages_command, bool unseen, SweepCounts& counts) {
        INFO(sweep_.name, " with ", fault);
        std::optional<Error> failure;
        std::optional<UploadError> upload_failure;
        try {
            desk_.write([&](Writer& writer) {
                desk_.inject(fault);
                sweep_.work(writer, content_);
            });
        } catch (const UploadError& error) {
            failure = upload_failure = error;
        } catch (const Error& error) {
            failure = error;
        }
        INFO(std::string(failure ? failure->what() : "success"));
        desk_.inject("");
        desk_.cable().settle();
        ++counts.runs;
        counts.succeeded += !failure ? 1 : 0;
        if (!unseen) {
            check_claims(failure, upload_failure);
        }
        const bool works = next_command_works();
        const bool rate_right = failure && sweep_.new_rate
                                    ? true
                                    : desk_.state().saved.rate == sweep_.new_rate.value_or(factory_baud);
        const bool clean = works && rate_right && others() == others_before_ &&
                           !(unseen && !failure && desk_.content(target) != content_);
        counts.side_effects += clean ? 0 : 1;
        CHECK((clean || damages_command || unseen));
    }

private:
    std::string others() {
        emulator::State state = emulator::Unit(sweep_.unit).state();
        state.saved = desk_.state().saved;
        state.saved.rate = factory_baud;
        state.stored = desk_.state().stored;
        state.files.clear();
        std::vector<StoredFile> files = desk_.state().files.all();
        std::ranges::sort(files, {}, &StoredFile::id);
        std::string text = emulator_host::encode_state({sweep_.unit, state});
        for (const StoredFile& file : files) {
            text += file.id == target ? "" : to_string(file.id) + sha256(file.content);
        }
        return text;
    }

    void check_claims(const std::optional<Error>& failure, const std::optional<UploadError>& upload_failure) {
        const auto is = [&](Reason cause) { return failure && failure->is(cause); };
        const FileLeft left = upload_failure ? upload_failure->left : FileLeft::unknown;
        const Bytes held = desk_.content(target);
        if (sweep_.new_rate) {
            if (!failure) {
                // A code that is off by one gives a rate so near that the unit answers at the one asked for.
                CHECK(std::abs(desk_.state().saved.rate.value - sweep_.new_rate->value) * 25 <=
                      sweep_.new_rate->value);
            }
            if (failure && failure->is(reason::command_ignored)) {
                CHECK(says(*failure, std::to_string(desk_.state().live.rate.value)));
            }
            return;
        }
        if (!failure || is(reason::other_file_damaged)) {
            CHECK(held == content_);
        }
        if ((is(reason::no_room) && !upload_failure) || left == FileLeft::old_file) {
            CHECK(held == sweep_.old_content);
        }
        if (left == FileLeft::no_file) {
            CHECK(held.empty());
        }
        if (sweep_.writes) {
            CHECK((held.empty() || held == content_ || held == sweep_.old_content));
        }
        if (held.empty() && traits_of(sweep_.unit).lists_files() && sweep_.writes) {
            CHECK(read_file(present(present(upload_failure).copy)) == sweep_.old_content);
        }
        if (sweep_.writes && traits_of(sweep_.unit).lists_files() &&
            desk_.content(neighbour) != Dice(8).bytes(sweep_.length)) {
            CHECK((says(present(failure), "overwritten") && says(present(failure), "bitmap 3")));
        }
    }

    bool next_command_works() {
        try {
            desk_.write([](Writer& writer) {
                writer.begin();
                writer.display().send(Op::clear);
            });
            return true;
        } catch (const Error&) {
            return false;
        }
    }

    const Sweep& sweep_;
    Desk desk_;
    Bytes content_;
    std::string others_before_;
};

void sweep_faults(const Sweep& sweep) {
    const Shape shape = SweepRun(sweep).measure();
    SweepCounts counts;
    for (const SweptFault& fault : faults_along(shape.in_command.size(), shape.out)) {
        const bool in = fault.way == emulator::Way::in;
        // A legacy unit says nothing after the last confirmation, and cannot be asked for the file.
        const bool unseen = in && sweep.unit.dialect == Dialect::legacy && sweep.writes && !sweep.new_rate &&
                            fault.at >= shape.last_data_byte && fault.at <= shape.last_data_byte + 1;
        // A stall longer than the watchdog within an XModem block leaves its rest to be read as commands.
        const bool stalls_block =
            fault.mishap == "delay" && sweep.name.find("XModem upload") != std::string::npos;
        SweepRun(sweep).run(
            fault.spec(), in && ((alters_bytes(fault.mishap) && shape.in_command[fault.at]) || stalls_block),
            unseen, counts);
    }
    counts.print(sweep.name);
    CHECK(counts.succeeded > counts.runs / 2);
}

Sweep uploading(const std::string& name, const Identity& unit, Protocol protocol, std::size_t length) {
    return {name, unit,
            [=](Writer& writer, const Bytes& content) {
                upload(writer, {target, content}, {.protocol = protocol});
            },
            length};
}

Sweep downloading(const std::string& name, const Identity& unit, std::size_t length) {
    const auto download = [](Writer& writer, const Bytes& content) {
        CHECK(read_stored_file(writer.display(), target, writer.directory().files()) == content);
    };
    return {name, unit, download, length, {}, false};
}

TEST_CASE("uploads under every fault at every byte") {
    sweep_faults(uploading("legacy echo upload", unit_named("GLK24064-25"), Protocol::echo, 60));
    sweep_faults(uploading("v5 echo upload", unit_named("GLK19264-7T-1U"), Protocol::echo, 20));
    sweep_faults(uploading("v8 echo upload", unit_named("GLK240128-25", "8.2"), Protocol::echo, 70));
    sweep_faults(uploading("v8 XModem upload", unit_named("GLK240128-25"), Protocol::automatic, 140));
}

TEST_CASE("downloads under every fault at every byte") {
    sweep_faults(downloading("v5 plain download", unit_named("GLK19264-7T-1U"), 20));
    sweep_faults(downloading("v8 plain download", unit_named("GLK240128-25", "8.2"), 20));
    sweep_faults(downloading("v8 XModem download", unit_named("GLK240128-25"), 140));
}

TEST_CASE("baud rate changes under every fault at every byte") {
    const auto change = [](Writer& writer, const Bytes&) {
        writer.change_baud(rate_call(writer.display().commands(), {57600}));
    };
    for (const std::string_view model : {"GLK24064-25", "GLK19264-7T-1U", "GLK240128-25", "LK204-25"}) {
        sweep_faults({.name = name_of(unit_named(model).dialect) + " baud rate change",
                      .unit = unit_named(model),
                      .work = change,
                      .new_rate = Baud{57600}});
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test

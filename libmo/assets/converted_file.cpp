#include "libmo/assets/converted_file.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/protocol/hazards.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/protocol/suitability.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/startup_screen.hpp"

#include <fmt/format.h>

namespace mo::assets {
namespace {

// A manifest is for displays of either ROM, so its letters beyond ASCII take the custom characters that it
// leaves.
void spell_startup_screen(SettingValue& wanted, std::vector<Call>& characters, const CommandSet& commands,
                          Observer& observer) {
    if (wanted.setting->id != SettingId::startup_screen || !commands.has(Op::startup_screen)) {
        return;
    }
    CharacterSlots slots(commands.unit().model->size);
    slots.follow(Strokes(characters.begin(), characters.end()));
    const Text text = text::startup_text(wanted.value);
    const text::StartupScreen screen = text::startup_screen_of(text, commands, {}, slots, observer);
    characters.insert(characters.end(), screen.characters.begin(), screen.characters.end());
    if (!is_ascii(wanted.value) || screen.cells != screenful_of(text, commands.unit().model->size)) {
        wanted.value = screen.value();
    }
}

bool is_picture(ByteView file) {
    for (const auto& [type, packing] : {std::pair{FileType::bitmap, Packing::rows},
                                        {FileType::bitmap, Packing::columns},
                                        {FileType::nine_slice, Packing::rows}}) {
        try {
            decode_asset(type, file, packing);
            return true;
        } catch (const Error&) {
            continue;
        }
    }
    return false;
}

} // namespace

// In every font and animation seen or specified, the first offset points just past the table.
bool starts_like(Kind kind, ByteView file, Packing packing) {
    if (kind == Kind::characters) {
        return starts_with(file, character_set_magic);
    }
    if (kind == Kind::animation) {
        return file.size() >= 5 && file[0] > 0 && little_endian(file.subspan(1, 4)) == 1U + (6U * file[0]);
    }
    // A TrueType file of seven tables would pass too, but for its first byte of 0, which is no width.
    const std::size_t start = file_prefix(packing).size();
    if (kind != Kind::font || file.size() < start + 6 || file[start] == 0) {
        return false;
    }
    return big_endian(file.subspan(start + 4, 2)) ==
           start + 4 + (std::size_t{3} * (file[start + 3] - file[start + 2] + 1));
}

void check_file(const Identity& identity, const StoredFile& file) {
    const CommandSet& commands = CommandSet::of(identity);
    commands.check_file_id(file.id);
    check_storable(commands, file);
    const Size size = size_of(decode_asset(file.id.type, file.content, commands.traits().packing));
    // A font's glyphs may hang over the edge.
    if (file.id.type != FileType::font && !size.fits_in(identity.model->size)) {
        throw Error(reason::too_large,
                    fmt::format("the picture does not fit: it is {}, and the most is {}", to_string(size),
                                to_string(identity.model->size)),
                    "make it smaller");
    }
}

StoredFile repack(const Identity& identity, FileId id, ByteView file, const Path& name, Observer& observer) {
    const CommandSet& commands = CommandSet::of(identity);
    commands.check_file_id(id);
    if (id.type == FileType::script) {
        check_compiled_script(identity, file, name, observer);
    }
    const auto from = [&](Packing packing) {
        const Asset asset = decode_asset(id.type, file, packing);
        // A font or an animation need not fill its file, so a picture can pass for one.
        if ((id.type == FileType::font || id.type == FileType::animation) &&
            !starts_like(kind_of(id.type), file, packing) && is_picture(file)) {
            throw Error(Failure::input,
                        fmt::format("it is a bitmap or a 9-slice, and no {}", name_of(id.type)),
                        "check the file and its type");
        }
        const Packing wanted = commands.traits().packing;
        return StoredFile{id, packing == wanted ? to_bytes(file) : encode_asset(asset, wanted)};
    };
    try {
        return from(starts_with(file, "\xFF\xFF") ? Packing::columns : Packing::rows);
    } catch (const Error&) {
        return from(Packing::rows); // In rows, a bitmap of 255x255 starts with FF FF too.
    }
}

void check_sha256(const Path& file, const std::string& sha256) {
    const bool is_present = std::filesystem::exists(file);
    if (!sha256.empty() && (!is_present || mo::sha256(read_file(file)) != lower_case(sha256))) {
        throw Error(reason::bad_checksum,
                    file.string() + (is_present ? " does not have its checksum" : " is missing"),
                    "build the folder again, or copy it again");
    }
}

void check_script_firmware(const Identity& built_for, const Identity& identity, const Path& script) {
    for (const Call& call : calls_in(CommandSet::of(built_for), read_file(script))) {
        const Bytes bytes = encode(call);
        const Parsed here = parse_front(CommandSet::of(identity), bytes);
        if (here.kind != Parsed::Kind::call || here.call.op() != call.op() || here.length != bytes.size()) {
            throw Error(
                reason::wrong_firmware,
                fmt::format("{} was compiled for firmware {}, and its '{}' is not a command of the {}",
                            script.string(), version_text(built_for), call.command->name,
                            to_string(identity)),
                advice::rebuild_for_firmware());
        }
    }
}

void prepare_setting(SettingValue& wanted, std::vector<Call>& characters, const Identity& identity,
                     Observer& observer) {
    spell_startup_screen(wanted, characters, CommandSet::of(identity), observer);
    lasting_calls(CommandSet::of(identity), wanted);
}

std::size_t space_used(const Content& content, const Space& space) {
    std::size_t used = 0;
    for (const StoredFile& file : content.files) {
        used += space.taken_by(file.content.size());
    }
    return used;
}

void check_fit(const Content& content, const Identity& identity) {
    const Space space = traits_of(identity).space;
    if (space_used(content, space) > space.capacity || content.files.size() > space.slots) {
        throw Error(reason::no_room,
                    fmt::format("no room: {} take {}, but the {} holds {} files and {}",
                                counted(content.files.size(), "file"),
                                counted(space_used(content, space), "byte"), identity.name(), space.slots,
                                counted(space.capacity, "byte")),
                    "narrow the fonts' ranges, or leave files out");
    }
}

} // namespace mo::assets

#include "libmo/protocol/suitability.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/protocol/parser.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

std::optional<std::string> first_misreading(const CommandSet& commands, ByteView script) {
    for (const Command* previous = nullptr; !script.empty();) {
        const Parsed item = parse_front(commands, script);
        if (item.kind == Parsed::Kind::incomplete) {
            return "it ends in the middle of a command";
        }
        if (item.kind == Parsed::Kind::unknown) {
            return fmt::format("{} is no command there", to_hex(script.first(item.length)));
        }
        // Where a font's id takes one byte, the second is left over.
        if (previous != nullptr && script[0] == 0 &&
            std::ranges::count(previous->params, Role::font_id, &Param::role) > 0) {
            return fmt::format("a byte is left over after '{}'", previous->name);
        }
        previous = item.kind == Parsed::Kind::call ? item.call.command : nullptr;
        try {
            if (previous != nullptr) {
                check_arguments(item.call);
            }
        } catch (const Error& error) {
            return error.what();
        }
        script = script.subspan(item.length);
    }
    return std::nullopt;
}

std::optional<std::string> misfit(const StoredFile& file, const Identity& unit) {
    if (file.id.type == FileType::script) {
        const auto problem = misreading_of(unit, file.content);
        const auto other = problem ? firmware_that_reads(unit, {file.content}) : std::nullopt;
        return !problem ? problem
                        : fmt::format("was compiled for {}: {}",
                                      other ? "firmware " + to_string(other->firmware) : "another display",
                                      *problem);
    }
    try {
        const Size size = size_of(decode_asset(file.id.type, file.content, traits_of(unit).packing));
        if (!size.fits_in(unit.model->size)) {
            return fmt::format("is {}, and the screen only {}", to_string(size), to_string(unit.model->size));
        }
    } catch (const Error& error) {
        return fmt::format("is {}", error.what());
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> misreading_of(const Identity& unit, ByteView script) {
    return first_misreading(CommandSet::of(unit), script);
}

std::optional<Identity> firmware_that_reads(const Identity& unit, const std::vector<ByteView>& scripts) {
    // Those that store scripts, and differ in their commands.
    for (const std::string_view version : {"8.6", "8.5", "8.4", "8.3"}) {
        const Identity other = identity_of(*unit.model, version);
        if (std::ranges::none_of(scripts,
                                 [&](ByteView script) { return misreading_of(other, script).has_value(); })) {
            return other;
        }
    }
    return std::nullopt;
}

void check_compiled_script(const Identity& unit, ByteView script, const Path& source, Observer& observer) {
    const auto problem = misreading_of(unit, script);
    if (!problem) {
        return;
    }
    if (const auto other = unit.graphic() ? firmware_that_reads(unit, {script}) : std::nullopt) {
        throw Error(
            reason::wrong_firmware,
            fmt::format("it was compiled for firmware {}, and the {} would misread it: {}",
                        to_string(other->firmware), to_string(unit), *problem),
            advice::recompile_script(shell_word(source.string()), unit.name(), to_string(other->firmware)));
    }
    observer.warning(fmt::format("{} seems to be for another display than the {}: {}", source.string(),
                                 to_string(unit), *problem));
}

Names misfits_among(const std::vector<StoredFile>& files, const Identity& unit) {
    Names misfits;
    for (const StoredFile& file : files) {
        if (const auto problem = misfit(file, unit)) {
            misfits.push_back(to_string(file.id) + " " + *problem);
        }
    }
    return misfits;
}

} // namespace mo

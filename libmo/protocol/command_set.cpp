#include "libmo/protocol/command_set.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"
#include "libmo/formats/characters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

namespace mo {
namespace {

// In the order of FileType.
constexpr std::array upload_ops{Op::upload_font,           Op::upload_bitmap,    Op::upload_script,
                                Op::upload_nine_slice,     Op::upload_animation, Op::upload_mask,
                                Op::upload_nine_slice_mask};

void fit_to_unit(Param& param, const Identity& unit, const Traits& traits) {
    const Size screen = unit.model->size;
    const auto set = [&](std::size_t width, int min, int max) {
        param.width = width;
        param.min = min;
        param.max = max;
    };
    const int first_cell = traits.cursor_counts_from_one ? 1 : 0;
    switch (param.role) {
    case Role::plain: break;
    case Role::x: set(1, 0, screen.width - 1); break;
    case Role::y: set(1, 0, screen.height - 1); break;
    case Role::column: set(1, first_cell, screen.width); break;
    case Role::row: set(1, first_cell, screen.height); break;
    case Role::digit_column: set(1, 1, screen.width - 2); break;
    case Role::bar_length: set(1, 0, screen.width * CharacterSet::cell.width); break;
    case Role::bar_height: set(1, 0, screen.height * CharacterSet::cell.height); break;
    case Role::buffer_mark: set(1, 0, static_cast<int>(traits.receive_buffer) - 1); break;
    case Role::minutes: set(1, 0, traits.longest_light); break;
    case Role::output:
        set(1, 1, unit.model->outputs);
        // A script may leave the number out for a board whose kin take none.
        if (param.unsaid && unit.model->outputs > 1 && !unit.model->has(Feature::economy)) {
            param.unsaid.reset();
        }
        break;
    case Role::fan: set(1, 1, unit.model->fans); break;
    case Role::lock_level: param.reserved_bits = 0xFF & ~traits.lock_bits; break;
    case Role::file_id: set(traits.id_width, 0, traits.largest_id); break;
    case Role::script_id: set(traits.id_width, 0, traits.largest_runnable_script); break;
    case Role::font_id:
        set(traits.font_id_width, 0,
            traits.font_id_width == 1 ? std::min(traits.largest_id, 0xFF) : traits.largest_id);
        break;
    case Role::file_size: set(traits.size_width, 1, traits.size_width == 2 ? 0xFFFF : 0x7FFFFFFF); break;
    case Role::file_type:
        for (const auto& [type, code] : traits.type_codes) {
            param.choices.push_back({name_of(type), code});
        }
        break;
    }
}

Command fitted_to_unit(Command command, const Identity& unit, const Traits& traits) {
    for (Param& param : command.params) {
        fit_to_unit(param, unit, traits);
    }
    if (command.data == Data::screenful) {
        command.data_length = unit.model->size.area();
    }
    if (command.data == Data::key_codes) {
        command.data_length = 2 * unit.model->keypad.matrix.area();
    }
    if (command.reply.tail == Tail::pixels) {
        command.reply.tail_length = 2 + packed_size(unit.model->size);
    }
    return command;
}

[[noreturn]] void lacks(const Identity& unit, Op op) {
    std::string_view name;
    Names others;
    for (const Command& row : command_table()) {
        if (row.op == op) {
            name = row.name;
            for (const Units& units : row.on) {
                others.push_back(to_string(units));
            }
        }
    }
    const bool dims =
        op == Op::brightness || op == Op::save_brightness || op == Op::contrast || op == Op::save_contrast;
    throw Error(
        Failure::unsupported, fmt::format("the {} has no '{}' command", to_string(unit), name),
        dims && unit.model->has(Feature::vfd)
            ? "a VFD has four steps of brightness and no contrast: use `mo set brightness 0-255`, or in a "
              "script `vfd-brightness`"
            : "these displays have it: " + join(others, "; "));
}

} // namespace

const CommandSet& CommandSet::of(const Identity& unit) {
    static std::mutex mutex;
    static std::map<Identity, CommandSet> sets;
    const std::scoped_lock lock(mutex);
    const auto found = sets.find(unit);
    return found != sets.end() ? found->second : sets.emplace(unit, CommandSet(unit)).first->second;
}

CommandSet::CommandSet(const Identity& unit) : unit_(unit), traits_(traits_of(unit)) {
    for (const Command& row : command_table()) {
        const auto found =
            std::ranges::find_if(row.on, [&](const Units& units) { return units.include(unit); });
        if (found != row.on.end()) {
            commands_.emplace_back(fitted_to_unit(row, unit, traits_)).is_assumed = found->is_assumed;
        }
    }
}

const Command* CommandSet::find(Op op) const {
    const auto found = std::ranges::find(commands_, op, &Command::op);
    return found == commands_.end() ? nullptr : &*found;
}

const Command& CommandSet::require(Op op) const {
    const Command* command = find(op);
    if (command == nullptr) {
        lacks(unit_, op);
    }
    return *command;
}

const Command& CommandSet::named(std::string_view name) const {
    std::string wanted = lower_case(name);
    std::ranges::replace(wanted, '_', '-');
    const auto row = std::ranges::find(command_table(), wanted, &Command::name);
    if (row == command_table().end()) {
        throw Error(Failure::usage, fmt::format("unknown command '{}'", name),
                    suggest(wanted, command_names(), advice::list_commands()));
    }
    return require(row->op);
}

Call CommandSet::call(Op op, std::vector<int> numbers, Bytes data) const {
    Call made{&require(op), std::move(numbers), std::move(data)};
    check_arguments(made);
    return made;
}

std::vector<Baud> CommandSet::standard_rates() const {
    std::vector<Baud> rates;
    if (const Command* command = find(Op::baud)) {
        for (const Choice& choice : command->params[0].choices) {
            rates.push_back({std::stoi(choice.name)});
        }
    }
    return rates;
}

int CommandSet::type_code(FileType type) const {
    const auto found = traits_.type_codes.find(type);
    if (found == traits_.type_codes.end()) {
        const bool basic = type == FileType::font || type == FileType::bitmap;
        throw Error(Failure::unsupported,
                    fmt::format("the {} stores no {} files", to_string(unit_), name_of(type)),
                    basic ? "a character display takes only custom characters: see `mo upload-char`"
                          : "they need a graphic display with firmware 8.3 or later");
    }
    return found->second;
}

void CommandSet::check_file_id(FileId id) const {
    type_code(id.type);
    if (id.number < 0 || id.number > traits_.largest_id) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} has no id {}. Nothing was changed.", to_string(unit_), id.number),
                    fmt::format("choose an id from 0 to {}", traits_.largest_id));
    }
}

Names command_names() {
    Names names;
    for (const Command& row : command_table()) {
        if (std::ranges::find(names, row.name) == names.end()) {
            names.emplace_back(row.name);
        }
    }
    return names;
}

Op upload_op(FileType type) {
    return upload_ops.at(static_cast<std::size_t>(type));
}

std::optional<FileType> type_uploaded_by(Op op) {
    const auto index = std::ranges::find(upload_ops, op) - upload_ops.begin();
    return index == std::ssize(upload_ops) ? std::nullopt : std::optional(static_cast<FileType>(index));
}

} // namespace mo

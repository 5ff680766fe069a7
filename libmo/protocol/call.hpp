// One use of a command: checking it, making its bytes, and taking its reply apart.
#pragma once

#include "libmo/base/time.hpp"
#include "libmo/protocol/command.hpp"

namespace mo {

/// A command with its arguments.
struct Call {
    const Command* command = nullptr;
    std::vector<int> numbers;
    Bytes data; ///< without the length or the zero byte that frames it on the wire

    [[nodiscard]] Op op() const { return command->op; }
    [[nodiscard]] int operator[](std::size_t index) const { return numbers.at(index); }
    /// The point or the two corners whose numbers start at `index`.
    [[nodiscard]] Point point(std::size_t index) const { return {numbers.at(index), numbers.at(index + 1)}; }
    [[nodiscard]] Rect corners(std::size_t index) const {
        return Rect::between(point(index), point(index + 2));
    }
};

/// A usage error if an argument is outside what the command takes.
void check_arguments(const Call& call);
Bytes encode(const Call& call);

int read_number(ByteView bytes, const Param& param);
/// The value's name, if it is one of the parameter's choices.
std::optional<std::string> choice_name(const Param& param, int value);

/// How many bytes of data the call's numbers and the first bytes of its data ask for, if they can tell yet.
std::optional<std::size_t> data_length(const Call& call);

/// How long the whole reply is, judging by the part that has arrived. Ask again whenever that many have come.
std::size_t reply_length(const Call& call, ByteView so_far);
/// The numbers that open a whole reply, and the bytes after them.
struct Answer {
    std::vector<int> numbers;
    Bytes tail;
};
Answer split_reply(const Command& command, ByteView reply);

} // namespace mo

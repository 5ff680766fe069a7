#include "libmo/emulator/uart.hpp"

namespace mo::emulator {

Bytes resample(ByteView bytes, Baud sent_at, Baud heard_at) {
    constexpr std::size_t frame_bits = 10;
    // Time is counted in the sender's bits.
    const auto level = [&](double time) {
        const auto bit = static_cast<std::size_t>(time);
        if (bit >= bytes.size() * frame_bits) {
            return true;
        }
        const unsigned frame = 0x200U | (unsigned{bytes[bit / frame_bits]} << 1);
        return ((frame >> (bit % frame_bits)) & 1) != 0;
    };
    const double bit_time = static_cast<double>(sent_at.value) / heard_at.value;
    Bytes heard;
    double listening_from = 0;
    for (std::size_t bit = 0; bit < bytes.size() * frame_bits; ++bit) {
        const auto edge = static_cast<double>(bit);
        if (edge < listening_from || level(edge) || (bit > 0 && !level(edge - 1))) {
            continue;
        }
        listening_from = edge + (bit_time / 2);
        if (level(listening_from)) {
            continue; // too short for a start bit
        }
        unsigned byte = 0;
        for (int i = 0; i < 8; ++i) {
            byte |= level(edge + (bit_time * (i + 1.5))) ? 1U << i : 0;
        }
        heard.push_back(static_cast<Byte>(byte));
        listening_from = edge + (bit_time * 9.5);
    }
    return heard;
}

} // namespace mo::emulator

// FIPS 180-4.
#include "libmo/base/sha256.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <functional>

namespace mo {
namespace {

using Word = std::uint32_t;
using Hash = std::array<Word, 8>;
constexpr std::size_t block_size = 64;

// The standard's constants are the first 32 bits after the point of the first primes' roots.
template <std::size_t Count>
std::array<Word, Count> roots_of_primes(double degree) {
    std::array<Word, Count> words{};
    int candidate = 1;
    for (Word& word : words) {
        for (bool prime = false; !prime;) {
            prime = ++candidate > 1;
            for (int divisor = 2; divisor < candidate; ++divisor) {
                prime = prime && candidate % divisor != 0;
            }
        }
        word = static_cast<Word>(std::ldexp(std::fmod(std::pow(candidate, 1 / degree), 1), 32));
    }
    return words;
}

void add_block(Hash& hash, ByteView block) {
    using std::rotr;
    static const auto constants = roots_of_primes<64>(3);
    std::array<Word, 64> w{};
    Hash state = hash;
    auto& [a, b, c, d, e, f, g, h] = state;
    for (std::size_t i = 0; i < w.size(); ++i) {
        w[i] = i < 16 ? big_endian(block.subspan(4 * i, 4))
                      : w[i - 16] + (rotr(w[i - 15], 7) ^ rotr(w[i - 15], 18) ^ (w[i - 15] >> 3)) + w[i - 7] +
                            (rotr(w[i - 2], 17) ^ rotr(w[i - 2], 19) ^ (w[i - 2] >> 10));
        const Word first =
            h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) + constants[i] + w[i];
        const Word second = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        state = {first + second, a, b, c, d + first, e, f, g};
    }
    std::ranges::transform(hash, state, hash.begin(), std::plus{});
}

} // namespace

std::string sha256(ByteView bytes) {
    Bytes padded = to_bytes(bytes);
    padded.push_back(0x80);
    padded.resize((divide_up(padded.size() + 8, block_size) * block_size) - 8);
    for (int shift = 56; shift >= 0; shift -= 8) {
        padded.push_back(static_cast<Byte>((std::uint64_t{bytes.size()} * 8) >> shift));
    }
    Hash hash = roots_of_primes<8>(2);
    for (std::size_t at = 0; at < padded.size(); at += block_size) {
        add_block(hash, ByteView(padded).subspan(at, block_size));
    }
    std::string text;
    for (const Word word : hash) {
        text += fmt::format("{:08x}", word);
    }
    return text;
}

} // namespace mo

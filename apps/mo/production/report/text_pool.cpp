#include "apps/mo/production/report/text_pool.hpp"

#include "libmo/text/characters.hpp"

namespace mo {
namespace {

constexpr std::size_t pool_block = mebibyte;
constexpr std::size_t most_pool_blocks = 4096;
constexpr std::size_t longest_pooled = 4000;

} // namespace

// Each text has its length before it, in two bytes.
TextPool::TextPool() : blocks_{std::string(2, '\0')}, recent_(0x4000, TextId::empty) {}

TextId TextPool::add(std::string_view text) {
    if (text.empty()) {
        return TextId::empty;
    }
    text = text.substr(0, longest_pooled);
    TextId& id = recent_[std::hash<std::string_view>{}(text) % recent_.size()];
    if ((*this)[id] == text) {
        return id;
    }
    if (blocks_.back().size() + 2 + text.size() > pool_block) {
        if (blocks_.size() == most_pool_blocks) {
            throw Error(Failure::input, "the logs are too large for one report", "name fewer at a time");
        }
        blocks_.emplace_back().reserve(pool_block);
    }
    std::string& block = blocks_.back();
    id = static_cast<TextId>(((blocks_.size() - 1) * pool_block) + block.size());
    block += {static_cast<char>(text.size() & 0xFF), static_cast<char>(text.size() >> 8)};
    block += text;
    is_all_ascii_ = is_all_ascii_ && is_ascii(text);
    return id;
}

std::string_view TextPool::operator[](TextId id) const {
    const auto place = static_cast<std::size_t>(id);
    const char* start = blocks_[place / pool_block].data() + (place % pool_block);
    return {start + 2,
            static_cast<std::size_t>(static_cast<Byte>(start[0]) | (static_cast<Byte>(start[1]) << 8))};
}

} // namespace mo

#include "libmo/base/advice.hpp"

namespace mo {
namespace {

std::string_view (*callers_words)(const Advice&) = nullptr;

} // namespace

void reword_advice(std::string_view (*words_for)(const Advice& advice)) {
    callers_words = words_for;
}

std::string Advice::format(fmt::format_args values) const {
    const std::string_view other = callers_words == nullptr ? "" : callers_words(*this);
    return fmt::vformat(other.empty() ? words : other, values);
}

} // namespace mo

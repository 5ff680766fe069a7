#include "libmo/text/recoder.hpp"

#include <iconv.h>

#include <cstdint>
#include <memory>

namespace mo::text {

std::optional<Recoder> recoder_from(const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return std::nullopt;
    }
    return [handle =
                std::shared_ptr<std::remove_pointer_t<iconv_t>>(opened, iconv_close)](std::string_view text) {
        std::string input(text);
        std::string output((4 * text.size()) + 8, '\0');
        char* in = input.data();
        char* out = output.data();
        std::size_t in_left = input.size();
        std::size_t out_left = output.size();
        const bool converted =
            iconv(handle.get(), &in, &in_left, &out, &out_left) != static_cast<std::size_t>(-1);
        // Some code pages hold a letter back in case an accent follows.
        iconv(handle.get(), nullptr, nullptr, &out, &out_left);
        output.resize(output.size() - out_left);
        return converted ? std::optional(output) : std::nullopt;
    };
}

} // namespace mo::text

#include "libmo/base/wide_windows.hpp"

#include <windows.h>

#include <array>
#include <cstdlib>

namespace mo {
namespace {

class WindowsErrors final : public std::error_category {
public:
    [[nodiscard]] const char* name() const noexcept override { return "windows"; }

    [[nodiscard]] std::string message(int code) const override {
        std::array<wchar_t, 512> wide{};
        const DWORD length = FormatMessageW(
            FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK,
            nullptr, static_cast<DWORD>(code), 0, wide.data(), static_cast<DWORD>(wide.size()), nullptr);
        std::string text = from_wide({wide.data(), length});
        text.erase(text.find_last_not_of(". \r\n") + 1);
        // The number can be searched for in any language.
        const std::string number = "Windows error " + std::to_string(code);
        return text.empty() ? number : text + " (" + number + ")";
    }
};

} // namespace

std::string from_wide(std::wstring_view text) {
    std::string bytes(3 * text.size(), '\0');
    bytes.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), bytes.data(),
                                     static_cast<int>(bytes.size()), nullptr, nullptr));
    return bytes;
}

std::string variable_in_utf8(const wchar_t* name) {
    const wchar_t* value = _wgetenv(name);
    return from_wide(value != nullptr ? value : L"");
}

std::error_code windows_error(unsigned long code) {
    static const WindowsErrors category;
    return {static_cast<int>(code), category};
}

} // namespace mo

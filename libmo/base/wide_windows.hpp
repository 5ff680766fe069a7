// Windows speaks UTF-16, or a code page that loses most of Unicode. mo speaks UTF-8.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

namespace mo {

/// Half a surrogate pair becomes U+FFFD.
std::string from_wide(std::wstring_view text);

/// Empty if it is not set.
std::string variable_in_utf8(const wchar_t* name);

/// A code of `GetLastError` or `WSAGetLastError`, whose message is in UTF-8 whatever the user's language.
std::error_code windows_error(unsigned long code);

} // namespace mo

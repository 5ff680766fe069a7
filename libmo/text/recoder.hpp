// The system's tables of encodings. Each operating system has its own source file.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace mo::text {

/// Gives the text in UTF-8, or nothing if it is not valid in its encoding.
using Recoder = std::function<std::optional<std::string>(std::string_view text)>;

/// `encoding` is a name such as cp1251, iso-8859-7, latin1 or UTF-16LE. Gives nothing if the system lacks it.
std::optional<Recoder> recoder_from(const std::string& encoding);

} // namespace mo::text

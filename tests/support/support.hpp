// What all the unit tests share.
#pragma once

#include "libmo/base/error.hpp"
#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/base/programs.hpp"
#include "libmo/protocol/command_set.hpp"
#include "tests/support/namespaces.hpp"

#include <doctest/doctest.h>

#include <functional>
#include <random>

namespace mo::test {

Bytes hex(std::string_view text);
inline std::string art(const Bitmap& bitmap) {
    return to_art(bitmap);
}
Identity unit_named(std::string_view model, std::string_view firmware = {});
const CommandSet& commands_of(std::string_view model, std::string_view firmware = {});
/// The bytes of a command's words. One that starts with ' is a text.
Bytes bytes_for(const CommandSet& commands, std::string_view line);

/// The error that `work` throws. The test fails if there is none.
Error error_of(const std::function<void()>& work);
/// Whether its message or its hint has these words.
bool says(const Error& error, std::string_view words);

/// The test fails if there is none.
template <class Value>
Value present(const std::optional<Value>& value) {
    if (!value) {
        throw std::logic_error("a value is missing");
    }
    return *value;
}

/// The h-i-j font of the v8 manual.
inline Bytes manual_font() {
    return {5, 7, 104, 106, 0, 13, 5, 0, 18, 3, 0, 21, 4, 132, 45, 152, 198, 32, 67, 36, 184, 16, 49, 25, 96};
}

Path real_file(std::string_view name);
bool lacks_real_files();
Path sample(std::string_view name);

/// The same numbers on every run and every machine.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    int roll(int min, int max) {
        return min + static_cast<int>(engine_() % static_cast<unsigned>(max - min + 1));
    }
    Bytes bytes(std::size_t count);
    Bitmap bitmap(Size size) {
        return make_bitmap(size, [&](int, int) { return roll(0, 1) == 1; });
    }

private:
    std::mt19937 engine_;
};

struct TempFolder : ScratchFolder {
    using ScratchFolder::with;
    [[nodiscard]] Path with(const std::string& name, std::string_view text) const {
        return with(name, to_bytes(text));
    }
};

struct Warnings : Observer {
    std::string text;
    void warning(const std::string& message) override { text += message + '\n'; }
    void note(const std::string& message) override { warning(message); }
    [[nodiscard]] bool have(std::string_view words) const { return text.find(words) != std::string::npos; }
};

} // namespace mo::test

template <>
struct doctest::StringMaker<mo::Bytes> {
    static String convert(const mo::Bytes& bytes) { return mo::to_hex(bytes).c_str(); }
};
template <>
struct doctest::StringMaker<std::string> {
    static String convert(const std::string& text) { return ("\n" + text).c_str(); }
};

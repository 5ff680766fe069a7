#include "libmo/base/file_guard.hpp"
#include "libmo/state/folder.hpp"
#include "libmo/state/fonts.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/support.hpp"

#include <array>
#include <future>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("base");

TEST_CASE("a file that was read cannot be written or removed, under any of its names") {
    const TempFolder folder;
    const Path source = folder.with("in/a.png", "precious");
    std::filesystem::create_hard_link(source, folder.path() / "hard");
    Names names{"in/a.png", "in/../in/./a.png", "hard"};
    if (has_posix_files()) {
        std::filesystem::create_directory_symlink("in", folder.path() / "door");
        std::filesystem::create_symlink("in/a.png", folder.path() / "soft");
        names.insert(names.end(), {"door/a.png", "soft"});
    } else {
        names.emplace_back("IN\\A.PNG");
    }
    const FileGuard guard;
    read_file(source);
    for (const std::string& name : names) {
        const Path other = folder.path() / name;
        CHECK(error_of([&] { write_file(other, hex("00")); }).failure() == Failure::usage);
        CHECK(error_of([&] { remove_file(other); }).failure() == Failure::usage);
        CHECK(error_of([&] { claim_output(other); }).failure() == Failure::usage);
    }
    CHECK(file_holds(source, to_bytes("precious")));
    allow_in_place(source, folder.path() / "elsewhere");
    CHECK(error_of([&] { write_file(source, hex("00")); }).failure() == Failure::usage);
    allow_in_place(source, folder.path() / names.back());
    write_file(source, hex("00"));
    CHECK(file_holds(source, hex("00")));
}

TEST_CASE("an output cannot be read afterwards, nor claimed twice before it exists") {
    const TempFolder folder;
    const Path old = folder.with("old", "x");
    const Path other_name = folder.path() / (has_posix_files() ? "link" : "NEW");
    if (has_posix_files()) {
        std::filesystem::create_symlink("new", other_name);
    }
    const FileGuard guard;
    claim_output(old);
    CHECK(says(error_of([&] { read_file(old); }), "would replace an input"));
    claim_output(folder.path() / "new");
    CHECK(says(error_of([&] { claim_output(other_name); }), "would replace another output"));
}

TEST_CASE("several threads end the font epoch at once") {
    const Path folder = make_state_folder(StatePart::font_epoch);
    for (int name = 0; name < 200; ++name) {
        write_file(folder / std::to_string(name), to_bytes("stale"));
    }
    std::array<std::future<void>, 4> threads;
    for (auto& thread : threads) {
        thread = std::async(std::launch::async, end_font_epoch);
    }
    for (auto& thread : threads) {
        thread.get();
    }
    CHECK(std::filesystem::is_empty(folder));
}

TEST_CASE("control characters and broken UTF-8 are shown as text") {
    CHECK(escape_controls("a\x1B[2J\r\a\x7F\n") == "a\\x1B[2J\\x0D\\x07\\x7F\n");
    CHECK(escape_controls("\xC2\x9B|\x9B|\xE2\x94") == "\\xC2\\x9B|\\x9B|\\xE2\\x94");
    // An escape in a longer form than it needs, and half a surrogate pair.
    CHECK(escape_controls("\xE0\x80\x9B|\xED\xA0\x80") == "\\xE0\\x80\\x9B|\\xED\\xA0\\x80");
    CHECK(escape_controls("Привет °C ─ 😀") == "Привет °C ─ 😀");
}

TEST_CASE("a word in a hint is quoted for the shell if it needs to be") {
    CHECK(shell_word("/dev/ttyUSB0", Shell::posix) == "/dev/ttyUSB0");
    CHECK(shell_word("it's $HOME", Shell::posix) == R"('it'\''s $HOME')");
    CHECK(shell_word("", Shell::posix) == "''");
    CHECK(shell_word(R"(C:\work\a.mgs)", Shell::windows) == R"(C:\work\a.mgs)");
    CHECK(shell_word("my file", Shell::windows) == R"("my file")");
    CHECK(shell_word("emu:LCD2041,state=a", Shell::windows) == R"("emu:LCD2041,state=a")");
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test

#include "libmo/device/writer.hpp"
#include "libmo/protocol/handshake.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/transfer/echo.hpp"
#include "libmo/transfer/plain.hpp"
#include "libmo/transfer/xmodem.hpp"
#include "tests/support/scripted_link.hpp"

#include <utility>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("transfer");

using Table = std::vector<ScriptedLink::Row>;

/// The manuals' rows for the data: each byte is echoed, and its confirmation goes out with the next.
Table with_data(Table table, const Bytes& content) {
    std::string confirmation;
    for (const Byte& byte : content) {
        table.push_back({std::exchange(confirmation, "01") + to_hex({&byte, 1}), to_hex({&byte, 1})});
    }
    table.push_back({"01", ""});
    return table;
}

transfer::Outcome echo_upload(const Table& table, const CommandSet& commands, Op op, int id,
                              const Bytes& content, std::size_t window = 1) {
    ScriptedLink link(table);
    const transfer::Outcome outcome = transfer::upload_by_echo(
        {link, commands}, commands.call(op, {id, static_cast<int>(content.size())}), content, window);
    CHECK(link.finished());
    return outcome;
}

TEST_CASE("the legacy manual's upload table") {
    Bytes content(0x5E, 0x20);
    content[0] = content[1] = 0xFF;
    const Table header{{"FE 24 32", "32"}, {"01 5E", "5E"}, {"01 00", "00 01"}};
    CHECK(echo_upload(with_data(header, content), commands_of("GLK24064-25"), Op::upload_font, '2',
                      content) == transfer::Outcome::done);
    CHECK(echo_upload({{"FE 5E 32", "32"}, {"01 5E", "5E"}, {"01 00", "00 08"}}, commands_of("GLK24064-25"),
                      Op::upload_bitmap, '2', content) == transfer::Outcome::declined);
}

TEST_CASE("the v8 manual's upload tables, with the font's size corrected") {
    const Bytes font = manual_font();
    const Bytes smiley{5, 4, 80, 34, 224};
    CHECK(echo_upload(with_data({{"FE 24 01 00 19 00 00 00", "01"}}, font), commands_of("GLT240128"),
                      Op::upload_font, 1, font) == transfer::Outcome::done);
    CHECK(echo_upload(with_data({{"FE 5E 01 00 05 00 00 00", "01"}}, smiley), commands_of("GLT240128"),
                      Op::upload_bitmap, 1, smiley) == transfer::Outcome::done);
}

TEST_CASE("the exchange recorded from a real v5 unit") {
    const Bytes bitmap = hex("05 07 23 AA 42 10 80");
    CHECK(echo_upload(with_data({{"FE 5E 35 07 00", "01"}}, bitmap), commands_of("GLK19264-7T-1U"),
                      Op::upload_bitmap, 0x35, bitmap) == transfer::Outcome::done);
}

TEST_CASE("when sending ahead, FE and the last byte go alone") {
    const Table table{{"FE 5E 01 07 00", "01"},
                      {"11 01 22 01", "11 22"},
                      {"FE", "FE"},
                      {"01 33 01 44 01 55 01", "33 44 55"},
                      {"66", "66"},
                      {"01", ""}};
    CHECK(echo_upload(table, commands_of("GLK19264-7T-1U"), Op::upload_bitmap, 1, hex("11 22 FE 33 44 55 66"),
                      32) == transfer::Outcome::done);
}

TEST_CASE("a wrong echo is never confirmed in lock-step") {
    const Table table{{"FE 5E 01 02 00", "01"}, {"11", "10"}, {"08 08 08 08", ""}};
    CHECK(echo_upload(table, commands_of("GLK19264-7T-1U"), Op::upload_bitmap, 1, hex("11 22")) ==
          transfer::Outcome::line_error);
}

TEST_CASE("XModem has the standard's CRC, and the manual's framing") {
    CHECK(xmodem::crc(to_bytes("123456789")) == 0x31C3);
    CHECK(to_bytes(ByteView(xmodem::make_block(Bytes(40000), 255)).first(3)) == hex("01 00 FF"));
    // The CRC of 128 zero bytes is 0.
    const Bytes content(128, 0);
    const std::string block = "01 01 FE" + to_hex(content) + "00 00";
    const CommandSet& commands = commands_of("GLK240128-25");
    ScriptedLink up({{"FE DC 85 06 30 01 00 01 80 00 00 00", "43"}, {block, "06"}, {"04", "06"}});
    CHECK(transfer::upload_by_xmodem({up, commands}, commands.call(Op::xmodem_upload_file, {1, 1, 128}),
                                     content) == transfer::Outcome::done);
    CHECK(up.finished());
    ScriptedLink down({{"FE DD 85 06 30 01 00 01", "05 00 00 00"}, {"43", block}, {"06", "04"}, {"06", ""}});
    CHECK(transfer::download_by_xmodem({down, commands}, commands.call(Op::xmodem_download_file, {1, 1}))
              .content == Bytes(5, 0));
    CHECK(down.finished());
}

TEST_CASE("a plain download trusts the directory over a size whose low byte is 01") {
    const CommandSet& commands = commands_of("GLK19264-7T-1U");
    ScriptedLink link(Table{{"FE B2 01 07", "01 00 00 00 AA BB CC"}});
    CHECK(transfer::download_plainly({link, commands}, commands.call(Op::download_file, {1, 7}), 3).content ==
          hex("AA BB CC"));
}

TEST_CASE("a v8 unit is identified in two round trips, and its rate changes after the line has rested") {
    ScriptedLink link(Table{{"FE 37", "72"},
                            {"FE 37 FE 36 FE 37 FE 36 FE 36", "72 86 72 86 86"},
                            // A bridge would answer the first of these, which goes at a wrong baud rate.
                            {"FE 37", ""},
                            {"FE 36", "86"},
                            {"FE 39 22", ""},
                            {"FE 37", "72"}});
    Display display(link, identify(link, {}, no_observer()), no_observer());
    Directory directory(display);
    Writer(directory, Boosting::never, RunMode::real).change_baud(rate_call(display.commands(), {57600}));
    CHECK(link.finished());
    CHECK(link.wait_before_switch >= 10ms + factory_baud.time_for(3));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test

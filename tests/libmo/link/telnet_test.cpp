#include "libmo/link/ports.hpp"
#include "libmo/link/telnet.hpp"
#include "tests/support/support.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("link");

TEST_CASE("RFC 2217 doubles FF, and finds its commands wherever the stream is cut") {
    CHECK(Rfc2217Client::escape(hex("FE FF 01")) == hex("FE FF FF 01"));
    CHECK(Rfc2217Client::rate_request({0x01FF00}) == hex("FF FA 2C 01 00 01 FF FF 00 FF F0"));
    const Bytes stream = hex("41 FF FF FF FB 01 FF FA 2C 65 00 01 C2 00 FF F0 FF FD 2C FF FB 01 42");
    for (std::size_t cut = 0; cut <= stream.size(); ++cut) {
        Rfc2217Client client;
        client.feed(ByteView(stream).first(cut));
        client.feed(ByteView(stream).subspan(cut));
        CHECK(client.data == hex("41 FF 42"));
        CHECK(client.answers == hex("FF FE 01"));
        CHECK(client.confirmed_rate == Baud{115200});
    }
}

TEST_CASE("only the vendor's own USB ids mark a display") {
    const auto marked = [](int vendor, int product) {
        return PortInfo{.usb = UsbId{vendor, product}}.has_matrix_orbital_id();
    };
    CHECK(marked(0x0403, 0xFA03));
    CHECK(marked(0x1B3D, 0x016C));
    CHECK_FALSE(marked(0x0403, 0x6001));
    CHECK_FALSE(marked(0x1B3D, 0x0200));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test

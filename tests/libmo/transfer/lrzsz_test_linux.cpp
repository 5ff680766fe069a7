#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/stream_link.hpp"
#include "libmo/protocol/handshake.hpp"
#include "libmo/transfer/xmodem.hpp"
#include "tests/support/desk.hpp"

#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("lrzsz");

// Over 256 blocks, so that their numbers wrap.
const Bytes long_file = Dice(7).bytes(300 * xmodem::block_data);

/// A program whose stdin and stdout are the other end of a link.
class Peer {
public:
    Peer(const char* program, const char* option, const Path& file) {
        std::array<int, 2> ends{};
        REQUIRE(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0);
        const Stream theirs = stream_from(ends[1]);
        link = std::make_unique<StreamLink>(program, fixed_baud_line, Baud{115200}, stream_from(ends[0]));
        process_ = fork();
        if (process_ == 0) {
            dup2(ends[1], STDIN_FILENO);
            dup2(ends[1], STDOUT_FILENO);
            // rx refuses absolute paths.
            std::filesystem::current_path(file.parent_path());
            execlp(program, program, "-q", option, file.filename().c_str(), nullptr);
            _exit(127);
        }
    }

    [[nodiscard]] bool succeeded() const {
        int status = -1;
        return waitpid(process_, &status, 0) == process_ && status == 0;
    }

    std::unique_ptr<Link> link;

private:
    pid_t process_;
};

TEST_CASE("our host sends to rx") {
    const TempFolder folder;
    const Peer rx("rx", "-c", folder.path() / "received");
    REQUIRE(rx.link->read_signal(10s) == xmodem::ready);
    // rx rests for a second before it acknowledges the end, which is longer than a unit may.
    transfer::send_blocks({*rx.link, commands_of("GLK240128-25")}, long_file, 1ms);
    CHECK(rx.succeeded());
    CHECK(read_file(folder.path() / "received") == long_file);
}

TEST_CASE("our host receives from sx") {
    const TempFolder folder;
    const Peer sx("sx", "-b", folder.with("sent", long_file));
    CHECK(transfer::receive_blocks({*sx.link, commands_of("GLK240128-25")}, long_file.size()).content ==
          long_file);
    CHECK(sx.succeeded());
}

/// Passes bytes both ways until the program ends.
void relay(const Peer& peer, Desk& desk, const Bytes& first) {
    peer.link->write(first);
    CHECK(says(error_of([&] {
                   for (Bytes bytes; !(bytes = peer.link->read_some(4096, 20s)).empty();) {
                       peer.link->write(desk.feed(bytes));
                   }
               }),
               "went away"));
    CHECK(peer.succeeded());
}

TEST_CASE("our emulator receives from sx, and sends to rx") {
    const TempFolder folder;
    Desk desk(unit_named("GLK240128-25"));
    relay(Peer("sx", "-b", folder.with("sent", long_file)), desk,
          desk.feed(hex("FE DC 85 06 30 09 00 01 00 96 00 00")));
    CHECK(desk.content({FileType::bitmap, 9}) == long_file);

    CHECK(desk.feed(hex("FE DD 85 06 30 09 00 01")) == hex("00 96 00 00"));
    relay(Peer("rx", "-c", folder.path() / "received"), desk, {});
    CHECK(read_file(folder.path() / "received") == long_file);
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test

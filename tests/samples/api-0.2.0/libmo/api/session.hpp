// libmo for other programs. Link with `mo::mo`, from `find_package(mo)`.
#pragma once

#include "libmo/base/error.hpp"

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace mo {

/// A conversation with one display. Every member waits until the display has done the job, within a deadline,
/// and reports failure by throwing mo::Error. A session is for one thread at a time.
class Session {
public:
    /// Row by row, with `true` for ink.
    struct Pixels {
        int width = 0;
        int height = 0;
        std::vector<bool> ink;
    };

    struct Info {
        std::string model;
        std::string firmware;
        std::string dialect;
        int width = 0;
        int height = 0;
    };

    /// `port` is anything that `mo -p` takes; an empty one means the only USB display. The rate is searched
    /// for.
    explicit Session(const std::string& port);
    /// Puts back a rate that was raised for a transfer.
    ~Session();
    Session(Session&& other) noexcept;
    Session& operator=(Session&& other) noexcept;

    [[nodiscard]] Info info() const;

    /// Stores a picture in the display's own packing, and reads it back where the display allows.
    void upload_bitmap(int id, const Pixels& picture);
    /// Likewise for a file from `mo convert`. `type` is a name of `mo dir`. Fonts and bitmaps may have either
    /// packing.
    void upload(const std::string& type, int id, std::span<const std::uint8_t> file);
    [[nodiscard]] std::vector<std::uint8_t> download(const std::string& type, int id);

    /// Sends a command by its name in `mo send`, and gives its reply, if it has one.
    std::vector<std::uint8_t> send(const std::string& name, const std::vector<int>& numbers = {},
                                   const std::string& data = {});
    /// The bytes are the font's codes. Byte 254, which starts a command, is refused.
    void text(const std::string& codes);
    [[nodiscard]] Pixels screenshot();

private:
    struct Inner;
    std::unique_ptr<Inner> inner_;
};

} // namespace mo

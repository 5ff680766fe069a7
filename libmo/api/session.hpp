// libmo for other programs. Link with `mo::mo` from `find_package(mo)`, or use `pkg-config mo`.
#pragma once

#include "libmo/base/error.hpp"

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace mo {

/// A connection to one display, with the operations and the checks of the `mo` program.
///
/// Every member waits until the display has done the job, within a timeout, and reports failure by throwing
/// mo::Error. When it returns, the display is at its own baud rate and may lose power. Use a session from one
/// thread at a time.
class Session {
public:
    /// Whether a transfer may raise the baud rate, which costs two EEPROM writes.
    enum class Boost { never, where_it_pays, always };

    /// The callbacks run on the caller's thread. They must not throw, or use the session.
    struct Options {
        /// Give the fields by name. This one keeps `Session({pointer, length})` from being read as options.
        std::monostate by_name{};
        std::string port{};     ///< anything that `mo -p` takes; empty for the only USB display
        int baud = 0;           ///< 0 searches for it
        std::string model{};    ///< empty asks the display
        std::string firmware{}; ///< likewise
        std::string rom{};      ///< of a character display: "a00" or "a02"
        std::optional<std::chrono::milliseconds> wait{};          ///< for a port that is busy or absent
        std::optional<std::chrono::milliseconds> reply_timeout{}; ///< for a slow link
        Boost boost = Boost::where_it_pays;
        bool lift_lock = false;    ///< also find a display that is locked against commands
        bool safety_copies = true; ///< copy files to the state folder before they are erased
        std::function<void(const std::string& message)> on_warning{};
        std::function<void(const std::string& task, std::size_t done, std::size_t total)> on_progress{};
    };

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

    struct Event {
        enum class Kind { key_down, key_up, press, release, drag, region, outside, slider, restart };

        Kind kind = Kind::key_down;
        int code = 0; ///< of a key or a region, or a slider's id
        int x = 0;    ///< a touch's position, or a slider's values
        int y = 0;
    };

    struct File {
        std::string type;
        int id = 0;
        std::size_t size = 0;
    };

    struct Position {
        int x = 0;
        int y = 0;
    };

    enum class Align { left, centre, right };

    struct TextOptions {
        std::optional<int> font{};    ///< a stored font's id
        std::optional<int> row{};     ///< replaces this whole row, counting from 0
        std::optional<Position> at{}; ///< in pixels, or in cells on a character display
        std::optional<Align> align{};
        bool wrap = false;
    };

    enum class Keep { until_power_off, saved };

    /// What `provision` or `verify` has done, by name: "font 3", "contrast".
    struct Report {
        std::vector<std::string> written;
        std::vector<std::string> unchanged;
        std::vector<std::string> unconfirmed; ///< the display cannot send these back
    };

    explicit Session(const Options& options);
    /// With every other option at its default. It is a template only so that `Session({.port = "x"})` is not
    /// ambiguous to GCC 12.
    template <class = void>
    explicit Session(const std::string& port) : Session(Options{.port = port}) {}
#ifdef MO_BUILDING_LIBRARY
    /// Programs that were linked against 0.2.0 call this one.
    explicit Session(const std::string& port);
#endif
    ~Session();
    Session(Session&& other) noexcept;
    Session& operator=(Session&& other) noexcept;

    [[nodiscard]] Info info() const;

    /// Writes UTF-8 as `mo text` does. With no options, it goes to the cursor, in the current font.
    void write(const std::string& utf8);
    void write(const std::string& utf8, const TextOptions& options);
    /// The bytes are the font's codes. Byte 254, which starts a command, is refused.
    void text(const std::string& codes);
    /// Sends a command by its name in `mo send`, and gives its reply, if it has one.
    std::vector<std::uint8_t> send(const std::string& name, const std::vector<int>& numbers = {},
                                   const std::string& data = {});
    [[nodiscard]] Pixels screenshot();

    /// The next key or touch, or nothing after `timeout`. Those that came during `write`, `text` or `send`
    /// are queued.
    std::optional<Event> next_event(std::chrono::milliseconds timeout);

    /// `name` and `value` are those of `mo set`.
    void set(const std::string& name, const std::string& value, Keep keep = Keep::until_power_off);
    void set(const std::string& name, int value, Keep keep = Keep::until_power_off);
    /// Give "on" or "off": as a number, `true` would turn the backlight on for one minute.
    void set(const std::string& name, std::same_as<bool> auto value,
             Keep keep = Keep::until_power_off) = delete;

    [[nodiscard]] std::vector<File> files();
    /// Stores a picture, and reads it back where the display allows. One that is there already is skipped.
    void upload_bitmap(int id, const Pixels& picture);
    /// Likewise for a file from `mo convert`, in either packing. `type` is a name of `mo dir`.
    void upload(const std::string& type, int id, std::span<const std::uint8_t> file);
    /// A font with the bytes of its .map file, which `write` needs for characters beyond ASCII.
    void upload_font(int id, std::span<const std::uint8_t> file, std::span<const std::uint8_t> code_map);
    [[nodiscard]] std::vector<std::uint8_t> download(const std::string& type, int id);
    void remove(const std::string& type, int id);

    /// The whole filesystem as an image, as `mo backup` writes it.
    [[nodiscard]] std::vector<std::uint8_t> backup();
    void restore(std::span<const std::uint8_t> image);

    /// Makes the display hold a folder from `mo build`. Files that it holds already are not written again.
    Report provision(const std::filesystem::path& folder);
    /// Writes nothing, and throws Failure::differs if the display does not hold the folder.
    Report verify(const std::filesystem::path& folder);

private:
    struct Inner;
    std::unique_ptr<Inner> inner_;
};

} // namespace mo

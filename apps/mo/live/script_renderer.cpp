// `mo live --input script`. No line can be skipped, so the input waits when the display is behind.
#include "apps/mo/live/renderer.hpp"
#include "apps/mo/live/replay_buffer.hpp"
#include "converters/script/script_text.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/device/screen/events.hpp"
#include "libmo/operations/text_style.hpp"
#include "libmo/text/typing.hpp"

#include <fmt/format.h>

#include <deque>
#include <utility>

namespace mo::live {
namespace {

/// The strokes of a line, unless they would wear the display or leave it out of sync.
Strokes unsaved_strokes(const CommandSet& commands, ByteView bytes) {
    Strokes strokes = strokes_in(commands, bytes);
    if (encode(strokes).size() != bytes.size()) {
        throw Error(Failure::usage, "the bytes are not whole commands of this display");
    }
    for (const Stroke& stroke : strokes) {
        const auto* call = std::get_if<Call>(&stroke);
        if (call != nullptr && (device::is_saved(*call) || call->op() == Op::remember ||
                                call->command->transfer != Transfer::none)) {
            throw Error(Failure::usage, fmt::format("'{}' is saved or moves a file, which is for `mo run`",
                                                    call->command->name));
        }
        if (call != nullptr) {
            check_arguments(*call);
        }
    }
    return strokes;
}

class ScriptRenderer final : public Renderer {
public:
    ScriptRenderer(const LiveOptions& options, WarnOnce& observer, OnReply on_reply)
        : options_(options), observer_(observer), on_reply_(std::move(on_reply)) {}

    void take(std::string_view bytes, Instant /*now*/) override { take_text(decoder_.take(bytes)); }
    void end_input() override { take_text(decoder_.finish() + U'\n'); }

    bool has_room() override {
        constexpr std::size_t most_waiting = 256;
        const std::scoped_lock lock(mutex_);
        return lines_.size() < most_waiting;
    }

    void begin(ports::Connection& connection) override {
        connection_ = &connection;
        device::Display& display = connection.display();
        if (std::exchange(commands_, &display.commands()) != &display.commands()) {
            replay_ = {};
            reader_ = script::script_lines(
                {.commands = *commands_,
                 .map = options_.style.coding.load(observer_),
                 .font_maps =
                     [this](int font) {
                         return operations::maps_of_fonts_on(connection_->directory())(font);
                     },
                 .font_glyphs =
                     [this](int font) { return operations::font_last_seen(connection_->display(), font); },
                 .rom = options_.style.coding.rom,
                 .slots = &slots_},
                observer_);
        }
        reset_screen();
    }

    bool draw(Instant now) override {
        // Keys and restarts are checked between such batches.
        constexpr int most_lines = 32;
        bool drew = std::exchange(is_lost_, false) && !replay_.strokes().empty();
        if (drew) {
            connection_->display().send(replay_.strokes());
        }
        for (int count = 0; count < most_lines && now >= waiting_until_ && !is_lost_; ++count) {
            const auto line = next_line();
            if (!line) {
                break;
            }
            drew = run(*line) || drew;
        }
        return drew;
    }

    void reset_screen() override { is_lost_ = true; }
    [[nodiscard]] bool redraws_without_flicker() const override { return false; }

    bool has_more() override {
        const std::scoped_lock lock(mutex_);
        return !lines_.empty() || is_lost_ || std::chrono::steady_clock::now() < waiting_until_;
    }

private:
    static constexpr std::size_t longest_line = 0x10000;

    void take_text(TextView text) {
        const std::scoped_lock lock(mutex_);
        for (const char32_t character : text) {
            if (character == '\r' || (character == '\n' && previous_ != '\r')) {
                lines_.push_back(std::exchange(open_line_, {}));
            } else if (character != '\n' && open_line_.size() < longest_line) {
                open_line_ += to_utf8(character);
            }
            previous_ = character;
        }
    }

    std::optional<std::string> next_line() {
        const std::scoped_lock lock(mutex_);
        if (lines_.empty()) {
            return std::nullopt;
        }
        std::string line = std::move(lines_.front());
        lines_.pop_front();
        ++line_number_;
        return line;
    }

    bool run(const std::string& line) {
        device::Display& display = connection_->display();
        const Strokes strokes = strokes_of(line);
        for (const Stroke& stroke : strokes) {
            replay_.add(stroke);
            if (const auto* call = std::get_if<Call>(&stroke);
                call != nullptr && call->command->reply.exists()) {
                on_reply_(display, *call, ask_among_events(display, *call));
                is_lost_ = is_lost_ || call->op() == Op::reset;
            } else {
                display.send(Strokes{stroke});
            }
        }
        return !strokes.empty();
    }

    Strokes strokes_of(const std::string& line) {
        device::Display& display = connection_->display();
        try {
            if (line.size() >= longest_line) {
                throw Error(Failure::input, "it is too long");
            }
            slots_ = display.cache().characters;
            const auto action = reader_(line);
            if (const auto* wait = action ? std::get_if<Script::Wait>(&*action) : nullptr) {
                display.sync();
                waiting_until_ = std::chrono::steady_clock::now() + wait->time;
            } else if (const auto* send = action ? std::get_if<Script::Send>(&*action) : nullptr) {
                Strokes strokes = unsaved_strokes(*commands_, send->bytes);
                display.cache().characters = slots_;
                return strokes;
            } else if (action) {
                throw Error(Failure::usage, "`expect` is for `mo run`; here keys and replies are printed");
            }
        } catch (const Error& error) {
            if (error.failure() == Failure::interrupted || error.failure() == Failure::silent ||
                display.link().lost()) {
                throw;
            }
            observer_.warning_about(error.what(),
                                    fmt::format("line {} is passed over: {}{}", line_number_, error.what(),
                                                error.hint().empty() ? "" : " (" + error.hint() + ")"));
        }
        return {};
    }

    const LiveOptions& options_;
    WarnOnce& observer_;
    OnReply on_reply_;
    text::StreamDecoder decoder_;
    std::string open_line_;
    char32_t previous_ = 0;
    std::mutex mutex_; ///< of the next
    std::deque<std::string> lines_;

    ports::Connection* connection_ = nullptr;
    const CommandSet* commands_ = nullptr;
    CharacterSlots slots_{Size{}};
    script::ScriptLines reader_;
    std::uint64_t line_number_ = 0;
    ReplayBuffer replay_;
    bool is_lost_ = false;
    Instant waiting_until_;
};

} // namespace

std::unique_ptr<Renderer> script_renderer(const LiveOptions& options, WarnOnce& observer, OnReply on_reply) {
    return std::make_unique<ScriptRenderer>(options, observer, std::move(on_reply));
}

} // namespace mo::live

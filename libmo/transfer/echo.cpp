#include "libmo/transfer/echo.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/protocol/handshake.hpp"
#include "libmo/protocol/notation.hpp"

#include <algorithm>
#include <utility>

namespace mo::transfer {
namespace {

using echo_confirm::accept;
using echo_confirm::decline;

// From a legacy unit's wait for the size's high byte: that byte, a data byte, and a wrong confirmation. And a
// spare.
constexpr std::size_t abort_reach = 4;

bool echoes(Link& link, Byte expected, Duration timeout) {
    return expected == 0 ? link.read(1, timeout) == Bytes{0} : link.read_signal(timeout) == expected;
}

Outcome send_echoed_header(const Context& context, const Call& header) {
    Link& link = context.link;
    const Duration timeout = context.commands.traits().longest_flash_work;
    const Bytes bytes = encode(header);
    const ByteView fields = ByteView(bytes).last(3);
    link.annotate(to_string(header));
    link.write(ByteView(bytes).first(bytes.size() - 2));
    if (!echoes(link, fields[0], timeout)) {
        return Outcome::line_error;
    }
    for (const Byte field : fields.subspan(1)) {
        link.write(Bytes{accept, field});
        if (!echoes(link, field, timeout)) {
            return Outcome::line_error;
        }
    }
    const Outcome verdict = await_verdict(link, accept, decline, timeout);
    return verdict == Outcome::ignored ? Outcome::line_error : verdict;
}

// After a lost header byte, abort bytes would complete the header with a wrong id, and that file would be
// deleted. So a header is never aborted: silence lets the watchdog end it.
Outcome send_plain_header(const Context& context, const Call& header) {
    const InterruptShield shield;
    send_command(context.link, header);
    return await_verdict(context.link, accept, decline, context.commands.traits().longest_flash_work);
}

class DataSender {
public:
    DataSender(const Context& context, ByteView content, std::size_t window)
        : context_(context), content_(content), window_(window) {}

    Outcome run() {
        context_.link.annotate("file data");
        while (checked_ < content_.size()) {
            fill_window();
            if (!check_echoes()) {
                return Outcome::line_error;
            }
            context_.progress(checked_, content_.size());
        }
        context_.link.write(outgoing_);
        return Outcome::done;
    }

private:
    [[nodiscard]] bool goes_alone(std::size_t index) const {
        return window_ == 1 || content_[index] == command_prefix || index + 1 == content_.size();
    }

    void fill_window() {
        while (sent_ < content_.size() && sent_ - checked_ < window_) {
            if (sent_ > checked_ && (goes_alone(sent_) || goes_alone(sent_ - 1))) {
                break;
            }
            outgoing_.push_back(content_[sent_]);
            if (!goes_alone(sent_)) {
                outgoing_.push_back(accept);
            }
            ++sent_;
        }
        if (!outgoing_.empty()) {
            context_.link.write(std::exchange(outgoing_, {}));
        }
    }

    bool check_echoes() {
        if (goes_alone(checked_)) {
            outgoing_.push_back(accept);
            return echoes(context_.link, content_[checked_++], byte_timeout);
        }
        const Bytes echoed = context_.link.read_some(sent_ - checked_, byte_timeout);
        const ByteView expected = content_.subspan(checked_, echoed.size());
        checked_ += echoed.size();
        return !echoed.empty() && std::ranges::equal(echoed, expected);
    }

    const Context& context_;
    ByteView content_;
    std::size_t window_;
    std::size_t sent_ = 0;
    std::size_t checked_ = 0;
    Bytes outgoing_;
};

} // namespace

// Each data byte brings its confirmation, and room is left for an abort.
std::size_t widest_window(const Traits& traits) {
    return (traits.receive_buffer - (2 * abort_reach)) / 2;
}

Outcome upload_by_echo(const Context& context, const Call& header, ByteView content, std::size_t window) {
    const Outcome verdict = context.commands.traits().echoes_upload_header
                                ? aborting_on_failure(context.link, abort_reach,
                                                      [&] { return send_echoed_header(context, header); })
                                : send_plain_header(context, header);
    if (verdict != Outcome::done) {
        return verdict;
    }
    return aborting_on_failure(context.link, abort_reach,
                               [&] { return DataSender(context, content, window).run(); });
}

} // namespace mo::transfer

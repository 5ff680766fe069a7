#include "libmo/emulator/exchanges.hpp"

#include "libmo/protocol/handshake.hpp"

#include <utility>

namespace mo::emulator {
namespace {

using echo_confirm::accept;

class LegacyHeader final : public Exchange {
public:
    explicit LegacyHeader(OnHeader on_header) : on_header_(std::move(on_header)) {}

    Progress take(Machine& m, Byte byte) override {
        if (data_) {
            return data_->take(m, byte);
        }
        if (std::exchange(awaits_confirmation_, false)) {
            return byte == accept ? Progress::going : Progress::ended;
        }
        header_.push_back(byte);
        m.reply(byte);
        // The size's high byte is the one that the host does not confirm.
        awaits_confirmation_ = header_.size() < 3;
        if (!awaits_confirmation_) {
            data_ = on_header_(m, header_[0], little_endian(ByteView(header_).subspan(1)));
        }
        return awaits_confirmation_ || data_ ? Progress::going : Progress::ended;
    }

private:
    OnHeader on_header_;
    Bytes header_;
    bool awaits_confirmation_ = false;
    std::unique_ptr<Exchange> data_;
};

class Receiver : public Exchange {
public:
    Receiver(std::size_t size, Commit commit) : size_(size), commit_(std::move(commit)) {}

protected:
    void add(ByteView bytes) { append(content_, bytes); }
    [[nodiscard]] std::size_t received() const { return content_.size(); }
    [[nodiscard]] bool whole() const { return content_.size() >= size_; }

    Progress finish(Machine& m) {
        content_.resize(size_);
        if (!m.has(Quirk::forgetful)) {
            commit_(m, content_);
        }
        return Progress::ended;
    }

private:
    std::size_t size_;
    Commit commit_;
    Bytes content_;
};

class EchoReceiver final : public Receiver {
public:
    using Receiver::Receiver;

    Progress take(Machine& m, Byte byte) override {
        if (std::exchange(awaits_confirmation_, !awaits_confirmation_)) {
            if (byte != accept) {
                return Progress::ended;
            }
            return whole() ? finish(m) : Progress::going;
        }
        add({&byte, 1});
        m.reply(byte);
        // Such a unit does not listen until its echo has left.
        if (m.has(Quirk::no_buffer)) {
            m.activity.deaf_until = m.now + (m.live.rate.time_for(3) / 2);
        }
        return Progress::going;
    }

private:
    bool awaits_confirmation_ = false;
};

class XmodemReceiver final : public Receiver {
public:
    using Receiver::Receiver;

    Progress take(Machine& m, Byte byte) override {
        if (whole()) {
            m.reply(byte == xmodem::end_of_transmission ? xmodem::ack : xmodem::nak);
            return byte == xmodem::end_of_transmission ? finish(m) : Progress::ended;
        }
        block_.push_back(byte);
        const std::size_t index = received() / xmodem::block_data;
        // As the manual says, a wrong start or number is refused at once, and the block's rest is then
        // ordinary input.
        const Bytes header{xmodem::start_of_header, static_cast<Byte>(index + 1),
                           static_cast<Byte>(~(index + 1))};
        const bool header_wrong = block_.size() <= header.size() && byte != header[block_.size() - 1];
        if (!header_wrong && block_.size() < xmodem::block_size) {
            return Progress::going;
        }
        const auto data = xmodem::open_block(block_, index);
        m.reply(data ? xmodem::ack : xmodem::nak);
        if (!data) {
            return Progress::ended;
        }
        add(*data);
        block_.clear();
        return Progress::going;
    }

private:
    Bytes block_;
};

class XmodemSender final : public Exchange {
public:
    explicit XmodemSender(Bytes content) : content_(std::move(content)) {}

    Progress take(Machine& m, Byte byte) override {
        const std::size_t blocks = divide_up(content_.size(), xmodem::block_data);
        if (byte != (sent_ == 0 ? xmodem::ready : xmodem::ack) || sent_ > blocks) {
            return Progress::ended;
        }
        m.reply(sent_ < blocks ? xmodem::make_block(content_, sent_) : Bytes{xmodem::end_of_transmission});
        ++sent_;
        return Progress::going;
    }

private:
    Bytes content_;
    std::size_t sent_ = 0;
};

// The upload's roles, swapped: the host echoes, and the unit confirms.
class EchoSender final : public Exchange {
public:
    explicit EchoSender(Bytes content) : content_(std::move(content)) {}

    Progress take(Machine& m, Byte byte) override {
        const bool right = byte == content_[echoed_++];
        m.reply(right ? accept : echo_confirm::decline);
        if (!right || echoed_ == content_.size()) {
            return Progress::ended;
        }
        m.reply(content_[echoed_]);
        return Progress::going;
    }

private:
    Bytes content_;
    std::size_t echoed_ = 0;
};

} // namespace

std::unique_ptr<Exchange> receive_legacy_header(OnHeader on_header) {
    return std::make_unique<LegacyHeader>(std::move(on_header));
}
std::unique_ptr<Exchange> receive_by_echo(std::size_t size, Commit commit) {
    return std::make_unique<EchoReceiver>(size, std::move(commit));
}
std::unique_ptr<Exchange> receive_by_xmodem(std::size_t size, Commit commit) {
    return std::make_unique<XmodemReceiver>(size, std::move(commit));
}
std::unique_ptr<Exchange> send_by_xmodem(Bytes content) {
    return std::make_unique<XmodemSender>(std::move(content));
}

std::unique_ptr<Exchange> send_by_echo(Machine& machine, Bytes content) {
    machine.reply(content.at(0));
    return std::make_unique<EchoSender>(std::move(content));
}

} // namespace mo::emulator

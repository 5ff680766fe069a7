// The replies of `mo send` and `mo run`. As text they appear at once; as JSON, in one value at the end.
#pragma once

#include "apps/mo/cli/context.hpp"
#include "apps/mo/cli/output/reply_text.hpp"
#include "converters/script/decode.hpp"
#include "libmo/operations/send.hpp"

namespace mo::cli {

class ReplyReport {
public:
    ReplyReport(Context& context, const device::Display& display) : context_(context), display_(display) {}

    device::Sender::OnReply printer() {
        return [this](const Call& call, ByteView reply) { add(decode_reply(display_, call, reply)); };
    }

    void add(const Decoded& reply) {
        replies_.push_back(reply.value);
        context_.console.print(context_.console.json ? "" : reply.text);
    }

    /// A dry run shows `bytes` as a script.
    void report(ByteView bytes, const operations::Sent& sent) {
        Json value{{"sent", sent.bytes}, {"replies", replies_}};
        if (context_.dry_run) {
            return context_.report(value, "send", "",
                                   counted(bytes.size(), "byte") + ":\n" +
                                       script::decode_script(bytes, display_.commands()));
        }
        if (sent.under_remember) {
            value.update({{"saved", true}, {"lock_lifted", sent.lock_lifted}});
        }
        context_.console.result(value, "");
    }

private:
    Context& context_;
    const device::Display& display_;
    Json replies_ = Json::array();
};

} // namespace mo::cli

// The steps that `mo run` carries out: sending, waiting, and expecting a reply.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/time.hpp"

#include <string>
#include <variant>

namespace mo {

/// A script that has been checked against one unit's commands.
struct Script {
    struct Send {
        Bytes bytes;
    };
    struct Wait {
        Duration time;
    };
    struct Expect {
        Bytes bytes;
        Duration timeout;
    };
    struct Step {
        int line = 0;
        std::string source;
        std::variant<Send, Wait, Expect> action;
    };

    std::vector<Step> steps;

    /// All that it sends, in order.
    [[nodiscard]] Bytes sent_bytes() const {
        Bytes bytes;
        for (const Step& step : steps) {
            if (const auto* send = std::get_if<Send>(&step.action)) {
                append(bytes, send->bytes);
            }
        }
        return bytes;
    }
};

} // namespace mo

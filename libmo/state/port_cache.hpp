// What this computer has learnt about a port from earlier runs. There is a file for each port in the state
// folder, and every line but the first two may be missing:
//
//   mo-port 1
//   adapter DIGEST       the hardware behind the port; if that has changed, the rest is dropped
//   last BAUD TYPE       where a display last answered, and its model's type byte
//   carries BAUD ...     every baud rate at which one has answered
//   far-side KIND        what the last test for a bridge found: `follows` or `fixed`
//   silent HOW           a named display has since failed to answer: `asked` or `searched`
#pragma once

#include "libmo/link/link.hpp"
#include "libmo/protocol/models.hpp"

#include <set>

namespace mo::state {

/// How thoroughly a port was tried without an answer.
enum class Silence { none, asked, searched };
constexpr auto names_for(Silence /*tag*/) {
    return named("none", "asked", "searched");
}

/// Whether the display's side of the adapter takes the port's baud rate.
enum class FarSide { untested, follows, fixed };
constexpr auto names_for(FarSide /*tag*/) {
    return named("untested", "follows", "fixed");
}

/// Each change is written at once. A file that cannot be read or written counts as empty, and is no error.
class PortCache {
public:
    explicit PortCache(const Link& link);

    [[nodiscard]] std::optional<Baud> last_baud() const { return facts_.last_baud; }
    [[nodiscard]] bool last_display_was(const Model& model) const { return model.type == facts_.last_type; }
    /// Whether a display that is set to this baud rate is known to be within reach.
    [[nodiscard]] bool carries(Baud baud) const;
    [[nodiscard]] FarSide far_side() const { return facts_.far_side; }
    [[nodiscard]] Silence silence() const { return facts_.silence; }

    void record_answer(Baud baud, const Model& model);
    void record_silence(Silence silence);
    void record_far_side(FarSide kind);
    /// For a baud rate that has turned out not to work.
    void distrust(Baud baud);
    void clear();

private:
    struct Facts {
        std::optional<Baud> last_baud;
        int last_type = 0;
        std::set<Baud> carried;
        FarSide far_side = FarSide::untested;
        Silence silence = Silence::none;
    };

    [[nodiscard]] std::string name() const;
    [[nodiscard]] std::string heading() const;
    [[nodiscard]] std::string as_text() const;
    void read(std::string_view text);
    void save();

    Adapter adapter_;
    Facts facts_;
    std::string saved_;
};

} // namespace mo::state

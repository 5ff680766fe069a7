// What this computer has learnt about a port from earlier runs. There is a file for each port in the state
// folder, and every line but the first two may be missing:
//
//   mo-port 1
//   adapter DIGEST       the hardware behind the port; if that has changed, the rest is dropped
//   last BAUD TYPE       where a display last answered, and its model's type byte
//   carries BAUD ...     every baud rate at which one has answered
//   sets-baud-rate       the display's line is known to follow the port's baud rate
//   silent HOW           a named display has since failed to answer: `asked` or `searched`
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/link/link.hpp"
#include "libmo/protocol/models.hpp"

#include <set>

namespace mo {

/// How thoroughly a port was tried without an answer.
enum class Silence { none, asked, searched };
template <>
inline constexpr auto enum_names<Silence> = named("none", "asked", "searched");

/// Each change is written at once. A file that cannot be read or written counts as empty, and is no error.
class PortCache {
public:
    explicit PortCache(const Link& link);

    [[nodiscard]] std::optional<Baud> last_baud() const { return facts_.last_baud; }
    [[nodiscard]] bool last_display_was(const Model& model) const { return model.type == facts_.last_type; }
    /// Whether a display that is set to this baud rate is known to be within reach.
    [[nodiscard]] bool carries(Baud baud) const;
    [[nodiscard]] bool sets_baud_rate() const {
        return adapter_.carries_every_baud_rate || facts_.sets_baud_rate;
    }
    [[nodiscard]] Silence silence() const { return facts_.silence; }

    void record_answer(Baud baud, const Model& model);
    void record_silence(Silence silence);
    void record_that_it_sets_baud_rate();
    /// For a baud rate that has turned out not to work.
    void distrust(Baud baud);
    void clear();

private:
    struct Facts {
        std::optional<Baud> last_baud;
        int last_type = 0;
        std::set<Baud> carried;
        bool sets_baud_rate = false;
        Silence silence = Silence::none;
    };

    [[nodiscard]] Path path() const;
    [[nodiscard]] std::string heading() const;
    [[nodiscard]] std::string as_text() const;
    void read(std::string_view text);
    void save();

    Adapter adapter_;
    Facts facts_;
    std::string saved_;
};

} // namespace mo

// Which display is on a link: from its answers, from the user's word, or from both.
#pragma once

#include "libmo/device/probe/search.hpp"
#include "libmo/formats/rom.hpp"

namespace mo::device {

/// Whether a job can be done on a write-only display.
enum class Replies { needed, optional };

/// What is known about the display before it is asked.
struct Hints {
    std::optional<Baud> baud; ///< given: no search
    /// It is only what the user works with as a rule, so it does not say what a bridge's far side is set to.
    bool baud_is_usual = false;
    const Model* model = nullptr;
    std::string firmware; ///< given with the model: no search either
    /// The model is only what the user works with as a rule, so a display that says otherwise is believed.
    bool model_is_usual = false;
    const Model* known_model = nullptr; ///< settles a type byte that stands for several
    /// What a manifest is for. It settles a type byte as well, but only between like displays.
    const Model* expected_model = nullptr;
    std::vector<Baud> likely_baud_rates; ///< tried even if a baud rate was given
    bool lift_lock = false;              ///< see SearchPlan
    bool claim_replies = false;          ///< likewise
    std::optional<Rom> rom;              ///< of a character display, which only the user can know
    std::optional<Baud> first_baud;      ///< tried first, in place of the port's last one
    /// If they are optional, a named display that was silent in an earlier search is not searched for again.
    Replies replies = Replies::needed;
};

struct Identified {
    Identity identity;
    /// The byte that it answers FE 37 with. Without one, it was named and is write-only.
    std::optional<Byte> type;
    bool reads_customer_data = true;
    bool was_unlocked = false;       ///< it answered only once it had been told to lift its lock
    std::optional<Baud> named_baud;  ///< by the user, who may know what a bridge hides
    bool search_was_skipped = false; ///< it was taken to be write-only since an earlier search was in vain
};

/// Finds the display and leaves the link at its baud rate. Without one, it fails with Failure::silent.
Identified identify(Link& link, const Hints& hints, Observer& observer);

/// Before something is saved on a display whose search was skipped, which would be lost at a wrong baud rate.
/// If the display answers now, that is Failure::silent, and the next run finds it.
void repeat_skipped_search(Link& link, const Model& model, Observer& observer);

/// The baud rates to ask at, in order.
std::vector<Baud> baud_rates_to_try(const Link& link, const Hints& hints);
/// A sentence to add to an error, if a raised baud rate may be why nothing answers. Otherwise it is empty.
std::string left_out_of_reach(const Link& link);
/// The display behind some answers, or the error that says why they name none.
Identified identified_by(const Answers& answers, const Hints& hints, Observer& observer);
/// Whether silence is normal for such a display on such a link.
bool may_never_answer(const Identity& identity, const LinkTraits& link);

} // namespace mo::device

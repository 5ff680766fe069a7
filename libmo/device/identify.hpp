#pragma once

#include "libmo/base/error.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/link/link.hpp"

namespace mo {

/// What the user has said about the unit.
struct Hints {
    std::optional<Baud> baud; ///< given: no search
    const Model* model = nullptr;
    std::vector<Baud> likely_rates; ///< tried even if a rate was given
    std::string firmware;           ///< given with the model: the unit is not asked at all
};

struct Identified {
    Identity unit;
    /// The byte that it answers FE 37 with, unless it is a unit that never answers on this link.
    std::optional<Byte> type;
    /// False if the unit was taken on the user's word.
    bool answered = false;
};

/// Finds the unit and leaves the link at its rate. `also_try` are rates to try even when a rate was given.
/// It ends any transfer that another program left open. Silence takes at most ten seconds to establish.
Identified identify(Link& link, const Hints& hints, const std::vector<Baud>& also_try, Observer& observer);

/// The unit behind some answers, or the error that says why they name none.
Identified identified_by(const Answers& answers, const Link& link, const Hints& hints);

/// Failure::silent, with what was tried and what to check.
Error no_answer(const Link& link, const std::string& where);

} // namespace mo

// The displays that tests try everything on.
#pragma once

#include "libmo/protocol/identity.hpp"

#include <vector>

namespace mo::test {

/// One display for each distinct screen and command set.
inline std::vector<Identity> typical_units() {
    const auto unit = [](std::string_view model, std::string_view version) {
        return identity_of(model_named(model), version);
    };
    return {unit("GLK24064-25", "legacy"), unit("GLK12232-25-SM", "legacy"), unit("GLK19264-7T-1U", "5.9"),
            unit("GLK19264-7T-1U", "8.0"), unit("GLK240128-25", "8.1"),      unit("GLK240128-25", "8.3"),
            unit("GLK240128-25", "8.4"),   unit("GLK240128-25", "8.6"),      unit("GLK19264-7T-1U", "8.6"),
            unit("GLT240128", "8.6"),      unit("LCD2041", "unknown"),       unit("LK204-25", "2.0"),
            unit("LK204-25", "5.9")};
}

/// Those, and one of each family that has commands of its own.
inline std::vector<Identity> units_of_every_family() {
    std::vector<Identity> units = typical_units();
    for (const std::string_view model :
         {"LCD2021", "VK204-25", "PK202-24-USB", "LK204-7T-1U", "compatible-20x4"}) {
        units.push_back(identity_of(model_named(model)));
    }
    return units;
}

} // namespace mo::test

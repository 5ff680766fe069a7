// The baud rate is saved in EEPROM. Before it is raised for a transfer, the original is recorded here, so
// that it can be restored after a kill or an unplug. The folder is named for the port, and the file for the
// display's type and firmware:
//
//   mo-rate 1 ORIGINAL RAISED
//   unit DATA FILES TYPE:ID ...
//
// The second line tells this display from others of its model, and may be missing. DATA is a digest of its
// customer data, and FILES one of its directory without the files that follow, which were changing. Either is
// "-" where it is not known.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/formats/file_id.hpp"
#include "libmo/link/link.hpp"
#include "libmo/protocol/identity.hpp"

#include <set>

namespace mo::state {

struct Fingerprint {
    std::string data;
    std::string files; ///< empty if they may all have been changing
    std::set<FileId> changing;

    /// For a record that is to be warned of, and never acted on.
    static Fingerprint of_no_display() { return {"-"}; }
};

struct RaisedBaud {
    Baud original;
    Baud raised;
    std::optional<Fingerprint> fingerprint;
};

class BaudRecords {
public:
    explicit BaudRecords(const Link& link);

    /// The baud rates that any display on this port may have been left at.
    [[nodiscard]] std::vector<Baud> raised_baud_rates() const;
    [[nodiscard]] std::optional<RaisedBaud> find(const Identity& identity) const;
    /// False if it cannot be written.
    bool write(const Identity& identity, const RaisedBaud& record, Durability durability) const;
    void erase(const Identity& identity) const;

private:
    [[nodiscard]] Path file_for(const Identity& identity) const;

    Path folder_;
};

} // namespace mo::state

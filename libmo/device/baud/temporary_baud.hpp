// Raising the rate for a transfer, and putting it back on every way out.
//
// The rate is always saved, so that costs two of the unit's 100,000 writes. A job therefore gets a boost only
// around a write that it is about to make, for a very long read, or because the user asked.
//
// A display is lost at a baud rate that the path does not carry. So unless the user asked, it is raised only
// where the PortCache knows the path to carry it, and it is never raised over a bridge.
#pragma once

#include "libmo/device/files/directory.hpp"
#include "libmo/state/baud_record.hpp"

namespace mo {

enum class Boosting { never, where_it_pays, always };
enum class RunMode { real, dry };

class Boost {
public:
    /// With Boosting::always, the baud rate is raised at once. In a dry run, it only says when it would be.
    Boost(Directory& directory, Boosting wish, RunMode mode = RunMode::real);
    /// As `end`, but it can only warn if that fails.
    ~Boost();
    Boost(const Boost&) = delete;
    Boost& operator=(const Boost&) = delete;

    /// Raises the rate, once a run, if that saves ten seconds on so many bytes.
    void for_reading(std::size_t bytes);
    /// Likewise if it saves a little, for a job that is about to write anyway.
    void for_writing(std::size_t bytes);
    /// Goes on at the unit's own rate. A failure says how to put it back.
    void end();

private:
    friend class Writer;

    /// If an earlier run left this very unit raised, the boost becomes ours to end.
    void take_over_earlier();
    /// Notes in the record that the other files will stay as they are.
    void limit_changes_to(const std::set<FileId>& changing);
    /// For when the rate has been set for good.
    void forget();

    void raise_to_save(Duration least, std::size_t bytes);
    /// Why the baud rate cannot be raised, or else nothing. It sends nothing.
    [[nodiscard]] std::string obstacle() const;
    void raise(RaisedBaud baud_rates);
    void decline(const std::string& reason);
    void mark_unit();
    void withdraw_record();
    [[nodiscard]] bool is_same_unit(const Fingerprint& mark);

    Directory& directory_;
    Display& display_;
    BaudRecords records_;
    Boosting wish_;
    RunMode mode_;
    bool may_raise_;
    std::optional<RaisedBaud> raised_;
    std::optional<RaisedBaud> displaced_; ///< the record that ours took the place of
};

/// A warning, with the command that mends it, if a record says that this unit may not be at its own rate.
std::optional<std::string> suspected_boost(const Display& display);

} // namespace mo

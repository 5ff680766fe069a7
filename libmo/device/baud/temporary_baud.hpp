// The part of a Writer that raises the baud rate for a transfer, and restores it.
//
// A baud rate is always saved, so this costs two of the EEPROM's 100,000 writes. It is therefore raised only
// for a write that is certain, for a very long read, or because the user asked.
//
// A display is lost at a baud rate that the path does not carry. So unless the user asked, it is raised only
// where the PortCache knows the path to carry it. It is never raised over a bridge.
#pragma once

#include "libmo/device/files/directory.hpp"
#include "libmo/state/baud_record.hpp"

namespace mo::device {

enum class Boosting { never, where_it_pays, always };
enum class RunMode { real, dry };

class TemporaryBaud {
public:
    /// In a dry run, it only says when it would raise the baud rate.
    TemporaryBaud(Directory& directory, Boosting boosting, RunMode mode);
    /// Sends nothing: call `restore` or `abort` first.
    ~TemporaryBaud() { display_.on_repeated_errors = {}; }
    TemporaryBaud(const TemporaryBaud&) = delete;
    TemporaryBaud& operator=(const TemporaryBaud&) = delete;

    /// Raises the baud rate, at most once, if that saves so much time on so many bytes, or with
    /// Boosting::always.
    void raise_to_save(Duration least, std::size_t bytes);
    /// A failure says how to restore it by hand.
    void restore() { end(Ending::orderly); }
    /// Restores it after a failure, when the display may be in mid-transfer. It only warns if it cannot.
    void abort();

    /// The baud rate to restore, while it is raised.
    [[nodiscard]] std::optional<Baud> original() const {
        return raised_ ? std::optional(raised_->original) : std::nullopt;
    }
    /// If an earlier run left this very display at a raised baud rate, `restore` will undo that.
    void adopt_earlier_record();
    /// Records that only these files will change, so that the others still identify the display.
    void limit_changes_to(const std::set<FileId>& changing);
    /// For when the baud rate has been set for good, so that nothing is to be restored.
    void forget();

private:
    enum class Ending { orderly, after_failure };

    /// Why the baud rate cannot be raised, or else nothing. It sends nothing.
    [[nodiscard]] std::string obstacle() const;
    void raise(state::RaisedBaud baud_rates);
    void decline(const std::string& why);
    void end(Ending ending);
    void record_fingerprint();
    void withdraw_record();
    [[nodiscard]] bool matches(const state::Fingerprint& fingerprint);

    Directory& directory_;
    Display& display_;
    state::BaudRecords records_;
    Boosting boosting_;
    RunMode mode_;
    bool may_raise_;
    std::optional<state::RaisedBaud> raised_;
    std::optional<state::RaisedBaud>
        displaced_; ///< another display's record, which ours has replaced for now
};

/// A warning, with the fix, if a record says that an earlier run may have left this display at a raised baud
/// rate.
std::optional<std::string> leftover_baud_warning(const Display& display);

} // namespace mo::device

// All that the records within reach say about one pattern's serials, as if they were one record.
#pragma once

#include "jobs/serials/reach.hpp"
#include "jobs/serials/record_file.hpp"
#include "libmo/base/file_lock.hpp"

#include <map>
#include <set>
#include <unordered_map>

namespace mo {

/// In order of how much is known.
enum class Taken {
    no,
    by_another_product, ///< or perhaps by this one, where the record does not say
    by_a_foreign_unit,
    by_issue,
};

/// Not for several threads at once. Other processes are kept out by `open`.
class SerialBook {
public:
    /// Without `may_write`, no file is made or changed, and `add` only remembers.
    SerialBook(SerialPattern pattern, RecordNames names, bool may_write, Observer& observer);

    /// Locks the records, and reads what others have added. Hold the result from a look to its `add`.
    [[nodiscard]] std::vector<FileLock> open();
    /// Starts the records that are missing, or fails for one that cannot be added to. Gives the new ones.
    std::vector<Path> prepare();

    [[nodiscard]] Taken taken(const Serial& serial) const;
    /// The first record that showed it as taken.
    [[nodiscard]] Path source_of(const Serial& serial) const;
    [[nodiscard]] std::optional<std::int64_t> highest_issued() const { return highest_; }
    /// The USB serial number of the unit that has it, or nothing.
    [[nodiscard]] std::string holder_of(const Serial& serial) const;
    /// Whether it was found on two units, and neither has been given another since.
    [[nodiscard]] bool is_doubled(const Serial& serial) const;

    /// It is in every record that is added to when this returns.
    void add(SerialEvent event, const Serial& serial, const std::string& holder = {});

private:
    struct Source {
        ReachedRecord place;
        RecordFile file;
    };
    struct Known {
        Taken taken = Taken::no;
        std::uint8_t held_by = 0; ///< a bit for each of the first sources, which are all that get filled
        std::uint32_t source = 0;
    };
    struct Doubling {
        int found = 0;
        int mended = 0;
    };

    void make_writable(ReachedRecord& record);
    void read_source(std::size_t index);
    void read_log();
    void look_nearby();
    void learn(const RecordEntry& entry, std::size_t source);
    void note(const Serial& serial, Taken how, std::size_t source);
    [[nodiscard]] std::vector<RecordEntry> entries_lacking_in(std::size_t source) const;

    SerialPattern pattern_;
    std::int64_t highest_fitting_;
    RecordNames names_;
    bool may_write_;
    Observer& observer_;
    std::vector<Source> sources_;
    std::size_t named_sources_ = 0;
    std::set<Path> seen_paths_;
    std::optional<LineReader> log_;
    bool continues_released_record_ = false;

    std::unordered_map<std::string, Known> known_;
    std::optional<std::int64_t> highest_;
    std::map<Serial, std::string> holders_;
    std::map<Serial, Doubling> doublings_;
};

} // namespace mo

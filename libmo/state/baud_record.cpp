#include "libmo/state/baud_record.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/state/folder.hpp"

#include <fmt/format.h>

#include <sstream>

namespace mo::state {
namespace {

std::optional<Fingerprint> read_fingerprint(std::istream& in) {
    std::string magic;
    Fingerprint fingerprint;
    if (!(in >> magic >> fingerprint.data >> fingerprint.files) || magic != "unit") {
        return std::nullopt;
    }
    if (fingerprint.files == "-") {
        fingerprint.files.clear();
    }
    for (std::string word; in >> word;) {
        const auto parts = split(word, ':');
        if (const auto type = enum_named<FileType>(parts[0])) {
            fingerprint.changing.insert({*type, static_cast<int>(parse_number(parts.back()).value_or(0))});
        }
    }
    return fingerprint;
}

std::optional<RaisedBaud> read_record(const Path& file) {
    std::string magic;
    int version = 0;
    RaisedBaud baud_rates;
    std::istringstream in(read_cache_text(StatePart::baud_rates, file, "mo-rate 1 "));
    in >> magic >> version >> baud_rates.original.value >> baud_rates.raised.value;
    if (!in || baud_rates.original.value <= 0 || baud_rates.raised.value <= 0) {
        return std::nullopt;
    }
    baud_rates.fingerprint = read_fingerprint(in);
    return baud_rates;
}

std::string text_of(const RaisedBaud& baud_rates) {
    std::string text = fmt::format("mo-rate 1 {} {}\n", baud_rates.original.value, baud_rates.raised.value);
    if (baud_rates.fingerprint) {
        text += fmt::format("unit {} {}", baud_rates.fingerprint->data,
                            baud_rates.fingerprint->files.empty() ? "-" : baud_rates.fingerprint->files);
        for (const FileId id : baud_rates.fingerprint->changing) {
            text += fmt::format(" {}:{}", name_of(id.type), id.number);
        }
        text += '\n';
    }
    return text;
}

} // namespace

BaudRecords::BaudRecords(const Link& link) : folder_(short_digest(to_bytes(stable_name(link.name())))) {}

std::vector<Baud> BaudRecords::raised_baud_rates() const {
    std::vector<Baud> baud_rates;
    for (const Path& file : list_cache(StatePart::baud_rates, folder_)) {
        if (const auto record = read_record(file)) {
            baud_rates.push_back(record->raised);
        }
    }
    return baud_rates;
}

std::optional<RaisedBaud> BaudRecords::find(const Identity& identity) const {
    return read_record(file_for(identity));
}

bool BaudRecords::write(const Identity& identity, const RaisedBaud& record, Durability durability) const {
    return !write_cache(StatePart::baud_rates, file_for(identity), to_bytes(text_of(record)), durability);
}

void BaudRecords::erase(const Identity& identity) const {
    remove_cache(StatePart::baud_rates, file_for(identity));
    remove_cache(StatePart::baud_rates, folder_); // only if it is empty now
}

Path BaudRecords::file_for(const Identity& identity) const {
    return folder_ / fmt::format("{:02X}-{}", identity.model->type.value_or(0), to_string(identity.firmware));
}

} // namespace mo::state

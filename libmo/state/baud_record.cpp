#include "libmo/state/baud_record.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"
#include "libmo/link/ports.hpp"

#include <fmt/format.h>

#include <fstream>

namespace mo {
namespace fs = std::filesystem;
namespace {

std::optional<Fingerprint> read_mark(std::istream& in) {
    std::string magic;
    Fingerprint mark;
    if (!(in >> magic >> mark.data >> mark.files) || magic != "unit") {
        return std::nullopt;
    }
    if (mark.files == "-") {
        mark.files.clear();
    }
    const Names types = names_of<FileType>();
    for (std::string word; in >> word;) {
        const auto parts = split(word, ':');
        if (const auto type = std::ranges::find(types, parts[0]); type != types.end()) {
            mark.changing.insert({static_cast<FileType>(type - types.begin()),
                                  static_cast<int>(parse_number(parts.back()).value_or(0))});
        }
    }
    return mark;
}

std::optional<RaisedBaud> read_record(const Path& file) {
    std::string magic;
    int version = 0;
    RaisedBaud baud_rates;
    std::ifstream in(file);
    in >> magic >> version >> baud_rates.original.value >> baud_rates.raised.value;
    if (!in || magic != "mo-rate" || version != 1 || baud_rates.original.value <= 0 ||
        baud_rates.raised.value <= 0) {
        return std::nullopt;
    }
    baud_rates.mark = read_mark(in);
    return baud_rates;
}

std::string text_of(const RaisedBaud& baud_rates) {
    std::string text = fmt::format("mo-rate 1 {} {}\n", baud_rates.original.value, baud_rates.raised.value);
    if (baud_rates.mark) {
        text += fmt::format("unit {} {}", baud_rates.mark->data,
                            baud_rates.mark->files.empty() ? "-" : baud_rates.mark->files);
        for (const FileId id : baud_rates.mark->changing) {
            text += fmt::format(" {}:{}", name_of(id.type), id.number);
        }
        text += '\n';
    }
    return text;
}

} // namespace

BaudRecords::BaudRecords(const Link& link) {
    try {
        folder_ = state_folder() / "rates" / short_digest(to_bytes(stable_name(link.name())));
    } catch (const Error&) {
        folder_.clear();
    }
}

std::vector<Baud> BaudRecords::raised_baud_rates() const {
    std::vector<Baud> baud_rates;
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(folder_, absent)) {
        if (const auto record = read_record(entry.path())) {
            baud_rates.push_back(record->raised);
        }
    }
    return baud_rates;
}

std::optional<RaisedBaud> BaudRecords::find(const Identity& identity) const {
    return folder_.empty() ? std::nullopt : read_record(file_for(identity));
}

bool BaudRecords::write(const Identity& identity, const RaisedBaud& baud_rates, Durability durability) const {
    if (folder_.empty()) {
        return false;
    }
    try {
        make_folder(folder_);
        write_file(file_for(identity), to_bytes(text_of(baud_rates)), durability);
        return true;
    } catch (const Error&) {
        return false;
    }
}

void BaudRecords::erase(const Identity& identity) const {
    std::error_code ignored;
    if (!folder_.empty() && fs::remove(file_for(identity), ignored)) {
        fs::remove(folder_, ignored);
    }
}

Path BaudRecords::file_for(const Identity& identity) const {
    return folder_ / fmt::format("{:02X}-{}", identity.model->type.value_or(0), to_string(identity.firmware));
}

} // namespace mo

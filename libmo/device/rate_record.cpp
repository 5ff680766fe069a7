#include "libmo/device/rate_record.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"
#include "libmo/link/ports.hpp"

#include <fmt/format.h>

#include <fstream>

namespace mo {
namespace fs = std::filesystem;
namespace {

// An adapter that is plugged in again may get another name, but keeps its USB serial number.
std::string lasting_name(const Link& link) {
    if (const auto port = describe_port(link.name()); port && !port->usb_serial.empty()) {
        return "usb:" + port->usb_serial;
    }
    std::error_code not_a_file;
    const Path device = fs::canonical(link.name(), not_a_file);
    return not_a_file ? link.name() : device.string();
}

std::optional<RaisedRate> read_record(const Path& file) {
    std::string magic;
    int version = 0;
    RaisedRate rates;
    std::ifstream in(file);
    in >> magic >> version >> rates.original.value >> rates.raised.value;
    return in && magic == "mo-rate" && version == 1 && rates.original.value > 0 && rates.raised.value > 0
               ? std::optional(rates)
               : std::nullopt;
}

} // namespace

RateRecords::RateRecords(const Link& link) {
    try {
        folder_ = state_folder() / "rates" / sha256(to_bytes(lasting_name(link))).substr(0, 16);
    } catch (const Error&) {
        folder_.clear();
    }
}

std::vector<Baud> RateRecords::raised_rates() const {
    std::vector<Baud> rates;
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(folder_, absent)) {
        if (const auto record = read_record(entry.path())) {
            rates.push_back(record->raised);
        }
    }
    return rates;
}

std::optional<RaisedRate> RateRecords::find(const Identity& unit) const {
    return folder_.empty() ? std::nullopt : read_record(file_for(unit));
}

bool RateRecords::write(const Identity& unit, RaisedRate rates) const {
    if (folder_.empty()) {
        return false;
    }
    try {
        make_folder(folder_);
        write_file(file_for(unit),
                   to_bytes(fmt::format("mo-rate 1 {} {}\n", rates.original.value, rates.raised.value)),
                   Durability::synced);
        return true;
    } catch (const Error&) {
        return false;
    }
}

void RateRecords::erase(const Identity& unit) const {
    std::error_code ignored;
    if (!folder_.empty() && fs::remove(file_for(unit), ignored)) {
        fs::remove(folder_, ignored);
    }
}

Path RateRecords::file_for(const Identity& unit) const {
    return folder_ / fmt::format("{:02X}-{}", unit.model->type, to_string(unit.firmware));
}

} // namespace mo

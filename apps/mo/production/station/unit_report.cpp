#include "apps/mo/production/station/unit_report.hpp"

#include "libmo/base/interrupt.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace mo::production {
namespace {

template <class Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

Json text_or_null(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

Json serial_json(const std::optional<Serial>& serial) {
    const auto number = serial ? serial->number() : std::nullopt;
    return number ? Json(*number) : serial ? Json(serial->text) : Json();
}

Json customer_data_json(const std::optional<Call>& data) {
    return data && data->op() == Op::customer_data ? Json(text_or_hex(data->data)) : Json();
}

} // namespace

Json json_of(const UnitReport& report) {
    const auto& unit = report.unit;
    Json value{{"version", log_version},
               {"time", report.time},
               {"job", name_of(report.work)},
               {"station", text_or_null(report.signature.station)},
               {"operator", text_or_null(report.signature.operator_name)},
               {"mo_version", report.signature.mo_version},
               {"port", report.port},
               {"usb_serial", text_or_null(report.usb_serial)},
               {"model", unit ? Json(unit->name()) : Json()},
               {"type", or_null(report.type)},
               {"firmware", unit && unit->firmware.known() ? Json(to_string(unit->firmware)) : Json()},
               {"baud", report.baud ? Json(report.baud->value) : Json()},
               {"serial", serial_json(report.serial)},
               {"serial_origin", report.origin ? Json(name_of(*report.origin)) : Json()},
               {"customer_data_before", customer_data_json(report.data_before)},
               {"customer_data", customer_data_json(report.data_after)},
               {"manifest_sha256", report.manifest_sha256},
               {"caveats", report.caveats},
               {"removed", report.changes.removed},
               {"written", report.changes.written},
               {"settings", report.changes.settings},
               {"not_saved", report.changes.not_saved},
               {"unchanged", report.findings.unchanged},
               {"extra", report.findings.extra},
               {"unconfirmed", report.findings.unconfirmed},
               {"compared", report.findings.compared},
               {"lock_lifted", report.lock_lifted},
               {"power_cycle", report.power_cycle == device::PowerCycle::needed}};
    if (report.data_after && report.data_after->op() == Op::serial_number) {
        value["serial_number"] = (*report.data_after)[0];
    }
    if (report.next_serial) {
        value["next_serial"] = serial_json(report.next_serial);
    }
    if (report.backup) {
        value["backup"] = report.backup->string();
    }
    if (report.work == Work::verify) {
        value["differences"] = report.differences;
    }
    if (report.test) {
        value["test"] = json_of(*report.test);
    }
    value.update({{"result", report.error ? "fail" : "pass"},
                  {"duration", static_cast<double>(report.duration / 1ms) / 1000}});
    if (report.error) {
        value["error"] = error_json(*report.error);
    }
    return qualified(value, report.write_only);
}

Status status_of(const UnitReport& report) {
    if (report.is_repeat) {
        return {"AGAIN", report.serial_value, "It passed earlier in this run, or a twin did",
                StatusKind::state};
    }
    if (!report.error) {
        return {"PASS", report.serial_value,
                report.power_cycle == device::PowerCycle::needed ? "Switch off and on" : "",
                StatusKind::state};
    }
    const Names faults = report.test ? report.test->faults() : report.differences;
    const std::string_view message = report.error->what();
    return {"FAIL", report.serial_value,
            faults.empty() ? std::string(message.substr(0, message.find(". "))) : join(faults, "; "),
            StatusKind::alarm};
}

std::optional<Error> failure_of_run(const std::vector<Error>& failures,
                                    const std::optional<Error>& stop_error) {
    if (interrupt_requested()) {
        return Error(Failure::interrupted, "interrupted");
    }
    if (stop_error) {
        return stop_error;
    }
    if (failures.size() <= 1) {
        return failures.empty() ? std::nullopt : std::optional(failures.front());
    }
    const bool alike =
        std::ranges::count(failures, failures.front().failure(), &Error::failure) == std::ssize(failures);
    return Error(alike ? failures.front().failure() : Failure::other,
                 counted(failures.size(), "unit") + " failed");
}

} // namespace mo::production

#include "apps/mo/production/station/unit_run.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/device/settings/configure.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/protocol/key_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo {

void record_failure(UnitReport& report, const std::function<void()>& work) {
    const auto keep = [&](const Error& error) { report.error = report.error.value_or(error); };
    try {
        work();
    } catch (const OutOfSerials& error) {
        keep(error);
        report.found_no_serial = true;
    } catch (const Error& error) {
        keep(error);
    } catch (const std::exception& error) {
        keep(Error(Failure::other, error.what()));
    }
}

UnitRun::UnitRun(Station& station, Connection& connection, UnitReport& report, Instant since)
    : station_(station), options_(station.options()), connection_(connection), display_(connection.display()),
      report_(report), since_(since),
      provisioning_(connection, options_.work == Work::verify ? Goal::verify : Goal::provision,
                    options_.provision),
      lock_(display_, station.access()) {
    connection.job = {options_.dry_run ? RunMode::dry : RunMode::real, options_.boosting};
}

void UnitRun::work() {
    report_.unit = display_.identity();
    report_.type = display_.type();
    report_.write_only = display_.as_write_only();
    try {
        provision();
        connection_.finish_job();
    } catch (...) {
        connection_.abort_job();
        report_results();
        report_.lock_lifted = report_.lock_lifted && !lock_.is_owed();
        throw;
    }
    report_results();
    if (options_.tests && options_.writes() && !report_.is_repeat) {
        test();
    }
}

void UnitRun::provision() {
    if (options_.work == Work::verify) {
        display_.require_answers_if_it_can();
    }
    report_.data_after = report_.data_before = read_own_data();
    content_ = &station_.content_for(display_.identity(), display_.observer());
    static_cast<void>(options_.test.parts_for(display_.commands()));
    provisioning_.survey(*content_);
    settle_serial();
    if (report_.is_repeat) {
        return;
    }
    // Otherwise a run that is killed would leave an earlier PASS on the screen.
    if (options_.show_result && !options_.dry_run) {
        board().show({.title = "BUSY", .subject = report_.serial_value});
    }
    provisioning_.run();
    if (!options_.writes()) {
        return;
    }
    lock_.forget();
    // It may have restarted, and has the manifest's lock now.
    board_.reset();
    if (const auto data = report_.data_before ? call_for(report_.data_before->op()) : std::nullopt) {
        report_.data_after = data;
    }
}

void UnitRun::settle_serial() {
    if (station_.numbering() == nullptr || !report_.data_before) {
        return;
    }
    const auto port = describe_port(report_.port);
    const auto is_lacking = [](const FileStep& step) {
        return step.comparison == Comparison::missing || step.comparison == Comparison::different;
    };
    const Applicant applicant{report_.port, *report_.data_before,
                              port && port->has_matrix_orbital_id() ? port->usb_serial : "",
                              std::ranges::none_of(provisioning_.plan.files, is_lacking)};
    const auto note_serial = [&](const std::optional<Serial>& serial) {
        report_.serial = serial;
        report_.serial_value = serial ? station_.pattern().with(*serial) : "";
    };
    Grant grant;
    try {
        grant = station_.numbering()->settle(
            applicant, [this](const std::string& refusal) { return scan_label(refusal); },
            display_.observer());
    } catch (const DuplicateSerial&) {
        report_.is_duplicate = true;
        note_serial(station_.pattern().serial_in(applicant.held));
        throw;
    } catch (const Error&) {
        turn_.reset();
        throw;
    }
    if (std::exchange(turn_, nullptr)) {
        board().show({});
    }
    report_.is_repeat = grant.has_passed_already;
    if (grant.serial) {
        assign_serial_number(provisioning_.plan, display_.commands(), *grant.serial, applicant.held);
    }
    if (options_.dry_run && (grant.origin == SerialOrigin::issued || grant.origin == SerialOrigin::label)) {
        report_.next_serial = grant.serial;
    } else {
        note_serial(grant.serial);
        report_.origin = grant.origin;
    }
}

std::string UnitRun::scan_label(const std::string& refusal) {
    Operator& person = station_.person();
    if (!turn_) {
        turn_ = await_operator(as_under_test(), person);
    }
    if (!refusal.empty()) {
        display_.observer().warning(refusal);
    }
    display_.observer().progress("waiting for its label", 0, 1);
    board().show({.title = "SCAN", .detail = refusal.empty() ? "Scan this unit" : "Scan again: " + refusal});
    person.prompt(fmt::format("{}: Scan the label of this display: ", report_.port));
    while (true) {
        const std::string label = person.hear(100ms).value_or("");
        // The label must not go to another display that has taken this one's place.
        display_.require_presence();
        if (!label.empty()) {
            return label;
        }
        if (person.has_gone()) {
            throw OutOfSerials("the scanner's input has ended",
                               "give a label for each display that has no serial number");
        }
    }
}

void UnitRun::test() {
    TestResult& result = report_.test.emplace();
    run_test(as_under_test(), options_.test, station_.person(), result);
    if (const auto data = read_own_data();
        data && report_.data_after && encode(*data) != encode(*report_.data_after)) {
        throw display_was_swapped();
    }
    if (const auto error = result.error()) {
        throw Error(*error);
    }
}

// The signs and the test have changed these until power-off.
void UnitRun::restore_live_settings() {
    for (const SettingValue& wanted : content_->settings) {
        const SettingId id = wanted.setting->id;
        // A verdict must stay lit.
        if (id == SettingId::auto_scroll || id == SettingId::key_transmit || id == SettingId::touch_mode ||
            (id == SettingId::brightness && options_.tests && has_live_brightness(display_.commands())) ||
            (id == SettingId::backlight && !options_.show_result)) {
            display_.send(
                calls_for(display_.commands(), *wanted.setting, wanted.value, Keep::until_power_off).front());
        }
    }
    for (const Call& call : content_->characters) {
        if (call.op() == Op::define_char) {
            display_.send(call);
        }
    }
}

void UnitRun::report_results() {
    report_.caveats = provisioning_.caveats;
    report_.changes = provisioning_.changes();
    report_.findings = provisioning_.findings();
    report_.differences = provisioning_.differences;
    report_.backup = provisioning_.pruned.copy;
    report_.power_cycle = provisioning_.pruned.power_cycle;
    report_.lock_lifted = provisioning_.lock_lifted;
}

std::optional<Presence> UnitRun::take_leave(Afterwards afterwards) {
    const InterruptShield shield;
    Link& link = display_.link();
    if (report_.error) {
        const auto last_known = std::exchange(report_.data_after, std::nullopt);
        if (link.lost() || (display_.answers() && !display_.responds(usual_reply_timeout) &&
                            !display_.responds(usual_reply_timeout))) {
            return std::nullopt;
        }
        record_failure(report_,
                       [&] { report_.data_after = display_.answers() ? read_own_data() : last_known; });
    }
    if (options_.show_result && !options_.dry_run) {
        record_failure(report_, [&] { board().show(sign_of(report_)); });
    }
    if (board_ && content_ != nullptr && options_.writes() && !report_.is_repeat) {
        restore_live_settings();
    }
    lock_.put_back();
    if (link.traits().sets_baud) {
        report_.baud = link.baud();
    }
    const bool is_muted = display_.type() && !display_.answers();
    const auto presence =
        afterwards == Afterwards::watched
            ? presence_of(display_, is_muted ? std::optional(station_.access().lock) : std::nullopt)
            : std::nullopt;
    connection_.close();
    return presence;
}

std::optional<Call> UnitRun::read_own_data() {
    const auto question = display_.customer_data_query();
    return question ? std::optional(read_back(display_, question->op() == Op::read_customer_data
                                                            ? Op::customer_data
                                                            : Op::serial_number))
                    : std::nullopt;
}

std::optional<Call> UnitRun::call_for(Op op) const {
    for (const SettingValue& wanted : content_->settings) {
        for (const Call& call : lasting_calls(display_.commands(), wanted, provisioning_.plan.serial).calls) {
            if (call.op() == op) {
                return call;
            }
        }
    }
    return std::nullopt;
}

// The `keys` setting also says which places have a key.
std::vector<Key> UnitRun::assigned_keys() const {
    const Model& model = *display_.identity().model;
    const SettingValue* named = find_setting(content_->settings, SettingId::keys);
    if (named == nullptr) {
        return keys_of(model, call_for(Op::key_codes).value_or(Call{}).data);
    }
    std::string codes;
    for (const auto& [place, code] : read_key_map(named->value, model.keypad.matrix)) {
        codes += static_cast<char>(code);
    }
    return keys_with(codes);
}

UnitUnderTest UnitRun::as_under_test() {
    return {display_, board(),
            report_.serial_value.empty() ? report_.port
                                         : fmt::format("{} {}", report_.port, report_.serial_value),
            since_, assigned_keys()};
}

StatusScreen& UnitRun::board() {
    if (!board_) {
        lock_.lift(provisioning_.plan);
    }
    return board_ ? *board_ : board_.emplace(display_);
}

} // namespace mo

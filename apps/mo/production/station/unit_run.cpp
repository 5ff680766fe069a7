#include "apps/mo/production/station/unit_run.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/device/settings.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/protocol/key_map.hpp"
#include "libmo/protocol/lock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::production {

LiftedLock::LiftedLock(device::Display& display, const device::AccessSettings& access)
    : display_(display), lock_(access.lock),
      must_put_back_(display.was_unlocked() && access.locks_commands() && display.commands().has(Op::lock)) {}

void LiftedLock::lift(const operations::Plan& plan) {
    if (!(is_locked(lock_, Lock::commands) || is_locked(lock_, Lock::display)) ||
        !display_.commands().has(Op::lock)) {
        return;
    }
    const bool has_it = std::ranges::any_of(plan.settings, [](const operations::SettingStep& step) {
        return step.is_done && step.wanted->setting->id == SettingId::lock;
    });
    must_put_back_ = must_put_back_ || has_it || !is_locked(lock_, Lock::commands);
    if (display_.answers()) {
        display_.send(Op::remember, {0});
    }
    display_.send(Op::lock, {0});
}

void LiftedLock::put_back() {
    if (std::exchange(must_put_back_, false)) {
        display_.sync();
        display_.send(Op::lock, {lock_ & display_.traits().lock_bits});
    }
}

void record_failure(UnitReport& report, const std::function<void()>& work) {
    const auto keep = [&](const Error& error) { report.error = report.error.value_or(error); };
    try {
        work();
    } catch (const Error& error) {
        keep(error);
        report.found_no_serial = report.found_no_serial || error.is(reason::no_serial_number_left);
    } catch (const std::exception& error) {
        keep(Error(Failure::other, error.what()));
    }
}

UnitRun::UnitRun(Station& station, ports::Connection& connection, UnitReport& report, Instant since)
    : station_(station), options_(station.options()), connection_(connection), display_(connection.display()),
      report_(report), since_(since),
      provisioning_(connection,
                    options_.work == Work::verify ? operations::Goal::verify : operations::Goal::provision,
                    options_.provision),
      lock_(display_, station.access()) {
    connection.job = {options_.dry_run ? device::RunMode::dry : device::RunMode::real, options_.boosting};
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
        report_.lock_lifted = report_.lock_lifted && !lock_.must_put_back();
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
    report_.data_after = report_.data_before = read_customer_data_or_number();
    content_ = &station_.content_for(display_.identity(), display_.observer());
    static_cast<void>(options_.test.parts_for(display_.commands()));
    provisioning_.survey(*content_);
    assign_serial();
    if (report_.is_repeat) {
        return;
    }
    // Otherwise a run that is killed would leave an earlier PASS on the screen.
    if (options_.show_result && !options_.dry_run) {
        status_screen().show({.title = "BUSY", .subject = report_.serial_value});
    }
    provisioning_.run();
    if (!options_.writes()) {
        return;
    }
    lock_.forget();
    // It may have restarted, and has the manifest's lock now.
    status_screen_.reset();
    if (const auto data = report_.data_before ? call_for(report_.data_before->op()) : std::nullopt) {
        report_.data_after = data;
    }
}

void UnitRun::assign_serial() {
    if (station_.numbering() == nullptr || !report_.data_before) {
        return;
    }
    const auto port = describe_port(report_.port);
    const auto is_lacking = [](const operations::FileStep& step) {
        return step.comparison == operations::Comparison::missing ||
               step.comparison == operations::Comparison::different;
    };
    const DisplayFacts facts{report_.port, *report_.data_before,
                             port && port->has_matrix_orbital_id() ? port->usb_serial : "",
                             std::ranges::none_of(provisioning_.plan.files, is_lacking)};
    const auto record_serial = [&](const std::optional<Serial>& serial) {
        report_.serial = serial;
        report_.serial_value = serial ? station_.pattern()->with(*serial) : "";
    };
    Assignment assignment;
    try {
        assignment = station_.numbering()->assign(
            facts, [this](const std::string& refusal) { return scan_label(refusal); }, display_.observer());
    } catch (const Error& error) {
        report_.is_duplicate =
            error.is(reason::duplicate_serial_number) || error.is(reason::duplicate_found_earlier);
        if (report_.is_duplicate) {
            record_serial(station_.pattern()->serial_in(facts.held));
        }
        turn_.reset();
        throw;
    }
    if (std::exchange(turn_, nullptr)) {
        status_screen().show({});
    }
    report_.is_repeat = assignment.has_passed_already;
    if (assignment.serial) {
        assign_serial_number(provisioning_.plan, display_.commands(), *assignment.serial, facts.held);
    }
    if (options_.dry_run &&
        (assignment.origin == SerialOrigin::issued || assignment.origin == SerialOrigin::label)) {
        report_.next_serial = assignment.serial;
    } else {
        record_serial(assignment.serial);
        report_.origin = assignment.origin;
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
    status_screen().show(
        {.title = "SCAN", .detail = refusal.empty() ? "Scan this unit" : "Scan again: " + refusal});
    person.prompt(fmt::format("{}: Scan the label of this display: ", report_.port));
    while (true) {
        const std::string label = person.read_line(100ms).value_or("");
        // The label must not go to another display that has taken this one's place.
        display_.require_presence();
        if (!label.empty()) {
            return label;
        }
        if (person.is_at_eof()) {
            throw out_of_serial_numbers("the scanner's input has ended",
                                        "give a label for each display that has no serial number");
        }
    }
}

void UnitRun::test() {
    TestResult& result = report_.test.emplace();
    run_test(as_under_test(), options_.test, station_.person(), result);
    if (const auto data = read_customer_data_or_number();
        data && report_.data_after && encode(*data) != encode(*report_.data_after)) {
        throw operations::display_was_swapped();
    }
    if (const auto error = result.error()) {
        throw Error(*error);
    }
}

// The status screen and the test have changed these until power-off.
void UnitRun::restore_live_settings() {
    for (const SettingValue& wanted : content_->settings) {
        const SettingId id = wanted.setting->id;
        // The backlight must stay on to show PASS or FAIL.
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

std::optional<device::Presence> UnitRun::finish(AfterRun after) {
    const InterruptShield shield;
    Link& link = display_.link();
    if (report_.error) {
        const auto last_known = std::exchange(report_.data_after, std::nullopt);
        if (link.lost() || (display_.answers() && !display_.responds(usual_reply_timeout) &&
                            !display_.responds(usual_reply_timeout))) {
            return std::nullopt;
        }
        record_failure(report_, [&] {
            report_.data_after = display_.answers() ? read_customer_data_or_number() : last_known;
        });
    }
    if (options_.show_result && !options_.dry_run) {
        record_failure(report_, [&] { status_screen().show(status_of(report_)); });
    }
    if (status_screen_ && content_ != nullptr && options_.writes() && !report_.is_repeat) {
        restore_live_settings();
    }
    lock_.put_back();
    if (link.traits().sets_baud) {
        report_.baud = link.baud();
    }
    const bool is_muted = display_.type() && !display_.answers();
    const auto presence =
        after == AfterRun::watched
            ? presence_of(display_, is_muted ? std::optional(station_.access().lock) : std::nullopt)
            : std::nullopt;
    connection_.close();
    return presence;
}

std::optional<Call> UnitRun::read_customer_data_or_number() {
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
    return {display_, status_screen(),
            report_.serial_value.empty() ? report_.port
                                         : fmt::format("{} {}", report_.port, report_.serial_value),
            since_, assigned_keys()};
}

StatusScreen& UnitRun::status_screen() {
    if (!status_screen_) {
        lock_.lift(provisioning_.plan);
    }
    return status_screen_ ? *status_screen_ : status_screen_.emplace(display_);
}

} // namespace mo::production

#include "apps/mo/production/station/unit_run.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/device/baud/bridge.hpp"
#include "libmo/device/settings/configure.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/operations/provision/apply.hpp"
#include "libmo/operations/safety_copy.hpp"
#include "libmo/protocol/key_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo {
namespace {

Names caveats_of(const Display& display, const Plan& plan, const StationOptions& options) {
    Names caveats;
    const bool verifies = options.work == Work::verify;
    const bool hides_files = display.identity().graphic() && !(can_read_files(display) && display.answers());
    if (verifies && plan.compared() == 0 && !plan.unconfirmed().empty()) {
        caveats.emplace_back("nothing could be compared, since the display cannot send any of it back");
    } else if (verifies && hides_files && !plan.files.empty()) {
        caveats.emplace_back("no file could be compared, since the display cannot send its files");
    } else if (!display.answers()) {
        caveats.emplace_back("nothing could be confirmed, since the display does not answer");
    }
    if (options.prune && hides_files) {
        caveats.push_back(fmt::format("nothing could be {}, since the display cannot list its files",
                                      verifies ? "counted as extra" : "removed"));
    }
    return caveats;
}

FileList extra_files(Directory& directory, const Plan& plan) {
    FileList extra;
    for (const FileStep& step : plan.files) {
        if (step.comparison == Comparison::extra) {
            extra.push_back(*directory.find(step.id));
        }
    }
    return extra;
}

/// Abandons the job while its failure is on its way up, which is how a raised rate knows to take care.
struct JobGuard {
    Connection& connection;
    ~JobGuard() { connection.abandon_job(); }
};

} // namespace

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
    : station_(station), options_(station.options_), connection_(connection), display_(connection.display()),
      report_(report), since_(since), lock_(display_, station.access_) {}

void UnitRun::work() {
    report_.unit = display_.identity();
    report_.type = display_.type();
    report_.write_only = display_.as_write_only();
    try {
        const JobGuard guard{connection_};
        carry_out();
        connection_.finish_job();
    } catch (...) {
        describe_plan();
        throw;
    }
    describe_plan();
    if (!report_.differences.empty()) {
        throw Error(
            Failure::differs, "the display differs from the manifest: " + join(report_.differences, "; "),
            options_.prune ? "`mo provision --prune` puts that right" : "`mo provision` puts that right");
    }
    if (options_.tests && options_.writes() && !report_.is_repeat) {
        test();
    }
}

void UnitRun::carry_out() {
    if (options_.work == Work::verify) {
        display_.require_answers_if_it_can();
    }
    report_.data_after = report_.data_before = read_own_data();
    check_model();
    content_ = &station_.content_for(display_.identity(), display_.observer());
    static_cast<void>(options_.test.parts_for(display_.commands()));
    plan_ = survey(connection_.directory(), *content_);
    report_.caveats = caveats_of(display_, plan_, options_);
    if (options_.work == Work::provision) {
        check_feasible(display_, plan_, options_.prune);
    }
    if (sets_baud_rate(*content_) && hides_baud_rate(display_)) {
        report_.caveats.emplace_back(
            "the baud rate could not be compared, since the port is a bridge that hides it");
    }
    settle_serial();
    if (report_.is_repeat) {
        return;
    }
    // Or a run that is killed would leave an earlier PASS standing.
    if (options_.show_result && !options_.dry_run) {
        board().show({.title = "BUSY", .subject = report_.serial_value});
    }
    if (options_.writes()) {
        return write();
    }
    Boost& boost = connection_.boost(boosting(), options_.dry_run ? RunMode::dry : RunMode::real);
    compare_contents(connection_.directory(), plan_);
    if (options_.work == Work::provision) {
        boost.for_writing(traffic_to_apply(display_, plan_, options_.prune, options_.upload));
        announce_writes(display_, *content_, plan_);
    }
    if (options_.work == Work::verify) {
        report_.differences = plan_.differences(options_.prune);
    }
}

void UnitRun::check_model() const {
    const Model* wanted = station_.manifest_.model;
    if (wanted != nullptr && !same_product(*wanted, *display_.identity().model)) {
        throw Error(
            reason::wrong_model,
            fmt::format("wrong model: the manifest is for a {}, and this is a {}. Nothing was changed.",
                        wanted->name, display_.identity().name()),
            "check the port, or change the manifest's \"model\"");
    }
}

void UnitRun::settle_serial() {
    if (!station_.numbering_ || !station_.pattern_ || !report_.data_before) {
        return;
    }
    const auto port = describe_port(report_.port);
    const auto is_lacking = [](const FileStep& step) {
        return step.comparison == Comparison::missing || step.comparison == Comparison::different;
    };
    const Applicant applicant{report_.port, *report_.data_before,
                              port && port->has_matrix_orbital_id() ? port->usb_serial : "",
                              std::ranges::none_of(plan_.files, is_lacking)};
    const auto note_serial = [&](const std::optional<Serial>& serial) {
        report_.serial = serial;
        report_.serial_value = serial ? station_.pattern_->with(*serial) : "";
    };
    Grant grant;
    try {
        grant = station_.numbering_->settle(
            applicant, [this](const std::string& refusal) { return scan_label(refusal); },
            display_.observer());
    } catch (const DuplicateSerial&) {
        report_.is_duplicate = true;
        note_serial(station_.pattern_->serial_in(applicant.held));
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
        assign_serial_number(plan_, display_.commands(), *grant.serial, applicant.held);
    }
    if (options_.dry_run && (grant.origin == SerialOrigin::issued || grant.origin == SerialOrigin::label)) {
        report_.next_serial = grant.serial;
    } else {
        note_serial(grant.serial);
        report_.origin = grant.origin;
    }
}

std::string UnitRun::scan_label(const std::string& refusal) {
    Operator& person = *station_.person_;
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
        // The label must not go to another unit that has taken this one's place.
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

// A unit that is pulled at a raised baud rate may be finished on another port, where only the manifest can
// say what its baud rate should be.
Boosting UnitRun::boosting() const {
    return sets_baud_rate(*content_) || options_.boosting == Boosting::always ? options_.boosting
                                                                              : Boosting::never;
}

void UnitRun::write() {
    Writer& writer = connection_.writer(boosting());
    display_.cache().font_is_known = false; // It may be a new display.
    if (sets_baud_rate(*content_)) {
        writer.disregard_earlier_boost();
    }
    try {
        apply_serial_number(writer, *content_, plan_);
        prepare_to_apply(writer, plan_, options_.prune, options_.upload);
        compare_contents(connection_.directory(), plan_);
        if (const FileList extra = extra_files(connection_.directory(), plan_);
            options_.prune && options_.backup && !extra.empty()) {
            report_.backup = keep_files(connection_.directory(), extra);
        }
        report_.power_cycle = apply(writer, *content_, plan_, options_.prune, options_.upload);
    } catch (const Error&) {
        report_.lock_lifted = writer.has_lifted_lock() && !lock_.is_owed();
        report_.power_cycle =
            changes_made(plan_).removed.empty() ? PowerCycle::not_needed : PowerCycle::needed;
        throw;
    }
    report_.lock_lifted = writer.has_lifted_lock() && !call_for(Op::save_lock);
    lock_.forget();
    // It may have restarted, and has the manifest's lock now.
    board_.reset();
    if (const auto data = report_.data_before ? call_for(report_.data_before->op()) : std::nullopt) {
        report_.data_after = data;
    }
}

void UnitRun::test() {
    TestResult& result = report_.test.emplace();
    run_test(as_under_test(), options_.test, *station_.person_, result);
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
        const std::string_view name = wanted.setting->name;
        // A verdict must stay lit.
        if (name == "auto-scroll" || name == "key-transmit" || name == "touch-mode" ||
            (name == "brightness" && options_.tests && has_live_brightness(display_.commands())) ||
            (name == "backlight" && !options_.show_result)) {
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

void UnitRun::describe_plan() {
    report_.findings = findings_of(plan_, options_.prune);
    if (options_.work != Work::provision) {
        return;
    }
    report_.changes = options_.dry_run ? changes_planned(plan_, options_.prune) : changes_made(plan_);
    if (!options_.upload.verify && can_read_files(display_)) {
        Names& unconfirmed = report_.findings.unconfirmed;
        unconfirmed.insert(unconfirmed.begin(), report_.changes.written.begin(),
                           report_.changes.written.end());
    }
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
    if (link.medium() == Medium::serial) {
        report_.baud = link.baud();
    }
    const bool is_muted = display_.type() && !display_.answers();
    const auto presence =
        afterwards == Afterwards::watched
            ? presence_of(display_, is_muted ? std::optional(station_.access_.lock) : std::nullopt)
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
        for (const Call& call : lasting_calls(display_.commands(), wanted, plan_.serial).calls) {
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
    const auto& settings = content_->settings;
    const auto named = std::ranges::find(settings, &setting_named(keys_setting), &SettingValue::setting);
    if (named == settings.end()) {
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
        lock_.lift(plan_);
    }
    return board_ ? *board_ : board_.emplace(display_);
}

} // namespace mo

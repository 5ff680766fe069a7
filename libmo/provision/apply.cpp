#include "libmo/provision/apply.hpp"

#include "libmo/device/configure.hpp"
#include "libmo/device/restart.hpp"
#include "libmo/device/upload.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo {
namespace {

void check_room(Display& display, const Plan& plan, bool prune) {
    if (!plan.free) {
        return;
    }
    std::ptrdiff_t growth = 0;
    std::size_t count = 0;
    for (const FileStep& step : plan.files) {
        const bool extra = step.standing == Standing::extra;
        growth += !extra || prune ? step.growth : 0;
        count += extra && prune ? 0 : 1;
    }
    const std::string hint = prune ? "make the files smaller; `mo build` shows their sizes"
                                   : "--prune removes the files that the manifest does not name";
    if (std::cmp_greater(growth, *plan.free)) {
        throw Error(
            Failure::refused,
            fmt::format("no room: the files need {} more, but the {} has {} free. Nothing was changed.",
                        counted(growth, "byte"), display.unit().name(), grouped(*plan.free)),
            hint);
    }
    if (count > display.traits().space.slots) {
        throw Error(Failure::refused,
                    fmt::format("no room: that would be {} files, and the {} holds {}. Nothing was changed.",
                                count, display.unit().name(), display.traits().space.slots),
                    hint);
    }
}

Op op_of(Display& display, const SettingValue& wanted) {
    return lasting_calls(display.commands(), wanted, 0).calls.back().op();
}

} // namespace

void check_feasible(Display& display, const Plan& plan, bool prune) {
    check_room(display, plan, prune);
    const Medium medium = display.link().medium();
    for (const SettingStep& step : plan.settings) {
        const Call call = lasting_calls(display.commands(), *step.wanted, 0).calls.back();
        const auto rate = step.standing == Standing::same ? std::nullopt : rate_set_by(call);
        if (rate && (medium != Medium::serial || !display.link().can_produce(*rate))) {
            throw Error(Failure::unsupported,
                        fmt::format("{} cannot follow the unit to {} baud. Nothing was changed.",
                                    display.link().name(), rate->value),
                        "use a serial port, or rfc2217:// with a device server");
        }
        if (call.op() == Op::i2c_address && medium == Medium::i2c && &step != &plan.settings.back()) {
            throw Error(Failure::unsupported,
                        "by I2C, nothing can be set after the address. Nothing was changed.",
                        "set the lock afterwards, with `mo lock --save` at the new address");
        }
    }
}

int settle_serial(Display& display, const Content& content, const Plan& plan, const SerialLedger& ledger) {
    if (plan.serial) {
        ledger.keep(*plan.serial);
    }
    const int serial = plan.serial ? *plan.serial : ledger.issue();
    for (const SettingValue& wanted : content.settings) {
        lasting_calls(display.commands(), wanted, serial);
    }
    return serial;
}

Aftercare apply(Display& display, const Content& content, const Plan& plan, bool prune, int serial,
                const UploadOptions& options) {
    // The lock that an earlier run saved is lifted until the last step sets it again.
    const bool locks = !content.settings.empty() && op_of(display, content.settings.back()) == Op::save_lock;
    const auto unlock = [&] {
        if (locks) {
            display.send(Op::lock, {0});
        }
    };
    unlock();
    std::size_t traffic = 0;
    for (const FileStep& step : plan.files) {
        traffic +=
            step.wanted != nullptr && step.standing != Standing::same ? 2 * step.wanted->content.size() : 0;
    }
    display.expect_traffic(traffic);
    bool removed = false;
    for (const FileStep& step : plan.files) {
        if (step.wanted != nullptr && step.standing != Standing::same) {
            upload(display, *step.wanted, options);
        } else if (step.standing == Standing::extra && prune) {
            delete_file(display, step.id);
            removed = true;
        }
    }
    const Aftercare aftercare = removed ? settle_filesystem(display) : Aftercare::none;
    if (removed) {
        unlock();
    }
    for (const Call& call : content.characters) {
        display.send(call);
    }
    for (const SettingStep& step : plan.settings) {
        if (step.standing != Standing::same) {
            apply_setting(display, lasting_calls(display.commands(), *step.wanted, serial).calls);
        }
    }
    display.sync();
    return aftercare;
}

} // namespace mo

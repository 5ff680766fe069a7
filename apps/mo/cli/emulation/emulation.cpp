#include "apps/mo/cli/emulation/emulation.hpp"

#include "converters/picture/picture_file.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/emulator_host/controls.hpp"
#include "libmo/emulator_host/server.hpp"
#include "libmo/state/display_cache.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {
namespace {

constexpr Duration refresh_time = 40ms;
constexpr Duration save_time = 250ms;

/// A symbolic link to the pty, for as long as this lives.
class PortLink {
public:
    PortLink(Path path, Path pty) : path_(std::move(path)), pty_(std::move(pty)) {
        std::error_code error;
        // One that an earlier run left behind may go; any other link or file is the user's.
        if (std::filesystem::read_symlink(path_, error).parent_path() == pty_.parent_path()) {
            std::filesystem::remove(path_, error);
        }
        std::filesystem::create_symlink(pty_, path_, error);
        if (error) {
            throw Error(Failure::other,
                        fmt::format("cannot make the link {}: {}", path_.string(), error.message()),
                        "name a path that is free");
        }
    }
    ~PortLink() {
        std::error_code ignored;
        if (std::filesystem::read_symlink(path_, ignored) == pty_) {
            std::filesystem::remove(path_, ignored);
        }
    }
    PortLink(const PortLink&) = delete;
    PortLink& operator=(const PortLink&) = delete;

private:
    Path path_;
    Path pty_;
};

class Emulation {
public:
    Emulation(Console& console, const EmulateRequest& request)
        : console_(console), request_(request), stored_(request.unit, console),
          server_(stored_.unit(), request.cable, request.listen) {
        const Names ports = server_.ports();
        // An earlier display may have had this pty.
        for (const std::string& port : stored_.is_new() ? ports : Names{}) {
            state::forget_display_cache(port, stored_.unit().identity());
        }
        if (request.trace) {
            trace_.emplace(stored_.unit(), request.trace);
        }
        if (request.link) {
            link_.emplace(*request.link, ports.front());
        }
        if (request.control) {
            control_.emplace(*request.control, Input::Mode::lines);
        }
        refresh();
        stored_.save();
        // Printed last: whoever reads it may use everything at once.
        console.result(
            {{"port", ports.front()}, {"ports", ports}, {"model", stored_.unit().identity().name()}},
            join(ports, "\n"));
        if (request.view) {
            view_.emplace(stored_.unit(), ports);
        }
    }

    void run() {
        Instant next_refresh;
        std::optional<Instant> save_at;
        while (!interrupt_requested() && !server_.unplugged()) {
            const std::array also{control_ ? control_->handle() : Handle::none,
                                  view_ ? view_->handle() : Handle::none};
            bool touched = server_.serve(refresh_time, also);
            touched = take_controls() || touched || view_;
            if (view_) {
                view_->take_input();
            }
            if (trace_) {
                trace_->catch_up();
            }
            const Instant now = std::chrono::steady_clock::now();
            if (now >= next_refresh) {
                next_refresh = now + refresh_time;
                refresh();
            }
            if (save_at && now >= *save_at) {
                stored_.save();
                save_at.reset();
            }
            if (!save_at && (touched || stored_.unit().is_working())) {
                save_at = now + save_time;
            }
        }
        server_.finish();
        if (trace_) {
            trace_->finish();
        }
        refresh();
        stored_.save();
    }

private:
    void refresh() {
        if (view_) {
            view_->draw();
        }
        if (!request_.screen) {
            return;
        }
        if (Bitmap picture = stored_.unit().picture(); picture != saved_picture_) {
            write_file(*request_.screen, picture::encode_png(picture.scaled(request_.scale)));
            saved_picture_ = std::move(picture);
        }
    }

    bool take_controls() {
        const std::string more = control_ ? control_->read() : "";
        lines_ += more;
        for (std::size_t end = lines_.find('\n'); end != std::string::npos; end = lines_.find('\n')) {
            const std::string line(trim(lines_.substr(0, end)));
            lines_.erase(0, end + 1);
            if (line.empty() || line.starts_with('#')) {
                continue;
            }
            if (trace_) {
                trace_->remark(escape_controls(line));
            }
            try {
                const std::string status = emulator_host::apply_control(stored_.unit(), line);
                refresh();
                if (!view_) {
                    console_.print(status);
                }
            } catch (const Error& error) {
                console_.print(to_line({{"error", error_json(error)}}));
            }
        }
        return !more.empty();
    }

    Console& console_;
    const EmulateRequest& request_;
    emulator_host::StoredDisplay stored_;
    emulator_host::Server server_;
    std::optional<emulator_host::DisplayTrace> trace_;
    std::optional<PortLink> link_;
    std::optional<Input> control_;
    std::optional<LiveView> view_;
    std::string lines_;
    Bitmap saved_picture_;
};

} // namespace

void run_emulation(Console& console, const EmulateRequest& request) {
    Emulation(console, request).run();
}

} // namespace mo::cli

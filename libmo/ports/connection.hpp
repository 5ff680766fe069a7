// An identified display on an open port. Every operation takes one.
#pragma once

#include "libmo/device/writer.hpp"
#include "libmo/ports/port.hpp"

namespace mo::ports {

/// Opens the port, starts its trace, and hands it to `use`. While either throws PortUnavailable, both are
/// retried for as long as the options allow.
OpenPort open_port(const ConnectOptions& options, Observer& observer,
                   const std::function<void(OpenPort&)>& use);

/// What the user has asked of every operation.
struct JobOptions {
    device::RunMode mode = device::RunMode::real;
    device::Boosting boosting = device::Boosting::where_it_pays;
    /// Called before a step that cannot be undone. It throws to stop that.
    std::function<void(const std::string& action)> confirm = [](const std::string&) {};
};

class Connection {
public:
    using Identifier = std::function<device::Identified(Link&, const device::Hints&, Observer&)>;

    /// Opens the port, and identifies the display.
    Connection(const ConnectOptions& options, Observer& observer, const Identifier& find = device::identify);
    Connection(OpenPort port, const device::Identified& found, Observer& observer);
    /// Aborts a job that was not finished.
    ~Connection();
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

    JobOptions job;

    [[nodiscard]] device::Display& display() { return display_; }
    [[nodiscard]] device::Directory& directory() { return directory_; }
    [[nodiscard]] Observer& observer() const { return display_.observer(); }
    [[nodiscard]] bool is_dry_run() const { return job.mode == device::RunMode::dry; }
    /// Null unless the display is in this process. Only listings and screenshots may look inside it: anything
    /// else would succeed in a rehearsal and fail on a real display.
    [[nodiscard]] const emulator::Unit* emulated() const { return port_.emulated; }

    /// Null in a dry run, which only says whether the baud rate would be raised to write `traffic` bytes.
    device::Writer* writer(std::size_t traffic = 0);
    /// For a job that stores nothing: raises the baud rate if the user asked for that, or if it pays.
    void expect_to_read(std::size_t bytes = 0) { any_writer().raise_baud_to_read(bytes); }

    /// Waits until the display has done all that it was sent, and restores its baud rate. It may then lose
    /// power.
    void finish_job();
    /// The same for a job that has failed, so that it can only warn.
    void abort_job();
    /// Warns, once, if an earlier run that was killed has left the display at a raised baud rate.
    void warn_of_leftover_baud();
    /// Finishes the job, and reports what a destructor could not.
    void close();

private:
    struct Reached {
        OpenPort port;
        device::Identified found;
    };
    static Reached reach(const ConnectOptions& options, Observer& observer, const Identifier& find);
    Connection(Reached reached, Observer& observer)
        : Connection(std::move(reached.port), reached.found, observer) {}
    device::Writer& any_writer();

    OpenPort port_;
    device::Display display_;
    device::Directory directory_;
    bool had_leftover_baud_;
    std::optional<device::Writer> writer_;
};

} // namespace mo::ports

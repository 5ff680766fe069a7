// A unit on an open port: what every job starts from.
#pragma once

#include "libmo/device/writer.hpp"
#include "libmo/ports/open_port.hpp"

namespace mo {

class Connection {
public:
    using Identifier = std::function<Identified(Link&, const Hints&, Observer&)>;

    /// Opens the port, and identifies the unit.
    Connection(const ConnectOptions& connect_options, Observer& observer, const Identifier& find = identify);
    Connection(OpenPort port, const Identified& found, Observer& observer);
    /// Warns if the unit was found at a rate that an earlier run failed to put back, and is left there.
    ~Connection();
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

    [[nodiscard]] Display& display() { return display_; }
    /// An emulator in this process shows its directory and its screen even if its dialect cannot.
    [[nodiscard]] Directory& directory() { return directory_; }
    [[nodiscard]] Bitmap read_screen();
    /// Null unless the unit is in this process.
    [[nodiscard]] const emulator::Unit* emulated() const { return port_.emulated; }

    /// For a job that may store something. The first call's wish stands.
    Writer& writer(Boosting wish);
    /// For a job that only reads or is a dry run, and so has no writer.
    Boost& boost(Boosting wish, RunMode mode = RunMode::real);

    /// Waits for the unit to carry out what it was sent, and puts a raised rate back.
    void finish_job();
    /// The same for a job that is failing, so that it can only warn.
    void abandon_job();
    /// Finishes the job, and reports what a destructor could not.
    void close();

private:
    struct Reached {
        OpenPort port;
        Identified found;
    };
    static Reached reach(const ConnectOptions& connect_options, Observer& observer, const Identifier& find);
    Connection(Reached reached, Observer& observer)
        : Connection(std::move(reached.port), reached.found, observer) {}

    OpenPort port_;
    Display display_;
    Directory directory_;
    bool was_suspect_;
    std::optional<Writer> writer_;
    std::optional<Boost> boost_;
};

} // namespace mo

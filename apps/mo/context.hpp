#pragma once

#include "apps/mo/output/console.hpp"
#include "converters/option.hpp"
#include "libmo/base/system.hpp"
#include "libmo/device/display.hpp"

namespace mo::app {

/// The options that every command takes, and what commands do with them.
class Context {
public:
    Console console;
    Names ports;
    std::optional<Baud> baud;
    const Model* model = nullptr;
    std::string firmware;
    std::optional<Path> trace_file;
    bool dry_run = false;
    bool yes = false;
    bool boost = true;

    Options options();
    /// `--no-boost`, for the commands that move files.
    Option boost_option();

    /// The unit that `--model` and `--firmware` name, for work without a display.
    [[nodiscard]] std::optional<Identity> named_unit() const;
    /// With a `label`, each line of the trace says which unit it is about.
    Connection connection_to(const std::string& port, const std::string& label = {});
    /// To the one display of `-p`.
    Connection connection();
    Display open() { return {connection(), console}; }

    /// Asks on the terminal, unless `--yes` or `--dry-run` was given. Without a terminal, the answer is no.
    bool agrees(const std::string& question);
    /// As `agrees`, but a no is an error.
    void confirm(const std::string& action);

    /// Reports an action, or in a dry run that it would be taken: `verb` is "erase", and `did` "erased".
    void report(Json value, const std::string& verb, const std::string& did, const std::string& what);

private:
    std::mutex trace_mutex_;
    OpenFile trace_;
};

} // namespace mo::app

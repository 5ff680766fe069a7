#include "libmo/api/session.hpp"

#include "libmo/assets/converted_file.hpp"
#include "libmo/device/screen/monitor.hpp"
#include "libmo/operations/files.hpp"
#include "libmo/operations/images.hpp"
#include "libmo/operations/provision/built_folder.hpp"
#include "libmo/operations/screen.hpp"
#include "libmo/operations/send.hpp"
#include "libmo/operations/settings.hpp"
#include "libmo/operations/text.hpp"
#include "libmo/state/fonts.hpp"
#include "libmo/text/characters.hpp"

#include <deque>
#include <thread>

namespace mo {
namespace {

// The installed enums are cast to the library's own.
static_assert(static_cast<int>(Session::Event::Kind::restart) ==
              static_cast<int>(device::EventKind::restart));
static_assert(static_cast<int>(Session::Boost::always) == static_cast<int>(device::Boosting::always));
static_assert(static_cast<int>(Session::Align::right) == static_cast<int>(text::Alignment::right));
static_assert(static_cast<int>(Session::Keep::saved) == static_cast<int>(Keep::saved));

ports::ConnectOptions connect_options_of(const Session::Options& options) {
    ports::ConnectOptions result{
        .port = options.port,
        .hints = {.model = options.model.empty() ? nullptr : &model_named(options.model),
                  .firmware = options.firmware,
                  .lift_lock = options.lift_lock}};
    if (options.baud != 0) {
        result.hints.baud = Baud{parse_number_in(std::to_string(options.baud), 50, 2'000'000, "baud")};
    }
    if (!options.rom.empty()) {
        result.hints.rom = parse_enum<Rom>(options.rom, "rom");
    }
    if (options.wait) {
        result.wait = std::clamp<std::chrono::milliseconds>(*options.wait, 0ms, 24h * 365);
    }
    if (options.reply_timeout) {
        result.reply_timeout =
            parse_number_in(std::to_string(options.reply_timeout->count()), 1, 60'000, "reply_timeout") * 1ms;
    }
    return result;
}

/// A number may be a choice's code, or its name, as 57600 is for "baud".
std::vector<int> with_choices_coded(const Command& command, std::vector<int> numbers) {
    for (std::size_t i = 0; i < std::min(numbers.size(), command.params.size()); ++i) {
        const auto& choices = command.params[i].choices;
        const auto named = std::ranges::find(choices, std::to_string(numbers[i]), &Choice::name);
        if (named != choices.end() && std::ranges::count(choices, numbers[i], &Choice::value) == 0) {
            numbers[i] = named->value;
        }
    }
    return numbers;
}

FileId file_id(const std::string& type, int id) {
    return {parse_enum<FileType>(type, "file type"), id};
}

} // namespace

struct Session::Inner final : Observer {
    enum class Job {
        command,  ///< keys are queued meanwhile, and it may be the command that lifts a lock
        drawing,  ///< keys are queued meanwhile
        transfer, ///< the line's bytes are the transfer's, and the directory is read afresh
    };

    explicit Inner(Options wanted) : options(std::move(wanted)) { connection.warn_of_leftover_baud(); }

    void warning(const std::string& message) override {
        if (options.on_warning) {
            options.on_warning(message);
        }
    }
    void progress(const std::string& task, std::size_t done, std::size_t total) override {
        if (options.on_progress) {
            options.on_progress(task, done, total);
        }
    }

    /// Runs one operation, and leaves the display fit for power-off whichever way it ends.
    template <class Work>
    auto run(Job job, const Work& work) {
        const auto finish = [&] {
            connection.finish_job();
            display.link().save_emulated_state();
        };
        try {
            begin(job);
            if constexpr (std::is_void_v<decltype(work())>) {
                work();
                finish();
            } else {
                auto result = work();
                finish();
                return result;
            }
        } catch (const Error& error) {
            abort();
            // A session stays with the port and the baud rate that it has opened.
            if (error.is(reason::port_lost) || (error.is(reason::no_answer) && display.answers())) {
                throw error.reworded(
                    error.what(),
                    "check its power and cable; if it was unplugged or replaced, open a new session");
            }
            throw;
        } catch (const std::exception& error) {
            abort();
            throw Error(Failure::other, error.what());
        }
    }

    void begin(Job job) {
        was_remembering = display.cache().remember;
        connection.job = {.boosting = static_cast<device::Boosting>(options.boost)};
        if (job != Job::command && display.type() && !display.answers()) {
            throw Error(reason::no_answer,
                        "the display no longer answers, since it is locked against commands or replies on "
                        "its other port",
                        R"(set "lock" to "none", or "reply-protocol" to this port)");
        }
        if (!monitor && device::has_events(display.commands())) {
            monitor.emplace(display, device::RestartDetection::none,
                            [this](const device::Event& event) { queue(event); });
        }
        if (monitor) {
            monitor->check(display.link().now());
        }
        if (job == Job::transfer) {
            monitor.reset();
            connection.directory().forget();
        }
    }

    void abort() {
        monitor.reset();
        connection.abort_job();
        connection.directory().forget();
        try {
            // A saved setting that broke off can have left Remember on.
            if (display.cache().remember && !was_remembering) {
                display.send(Op::remember, {0});
                display.link().drain();
                display.save_cache();
            }
            display.link().save_emulated_state();
        } catch (const Error& error) {
            warning(error.what());
        }
        if (display.answers()) {
            display.doubt_sync();
        }
    }

    void queue(const device::Event& event) {
        constexpr std::size_t most_queued = 1024;
        if (event.kind == device::EventKind::restart) {
            display.cache().font_is_certain = false;
        }
        if (events.size() == most_queued) {
            events.pop_front();
        }
        const Point at = event.at.value_or(Point{});
        events.push_back({static_cast<Event::Kind>(event.kind), event.code, at.x, at.y});
    }

    [[nodiscard]] operations::SafetyCopy safety_copy() const {
        return options.safety_copies ? operations::SafetyCopy::save : operations::SafetyCopy::skip;
    }

    void report(const operations::Erased& erased) {
        if (erased.power_cycle == device::PowerCycle::needed) {
            warning("switch the display off and on, so that it reads its directory again");
        }
    }

    void upload(FileId id, ByteView file) {
        operations::upload_file(connection,
                                assets::repack(display.identity(), id, file, to_string(id), *this), {});
    }

    Report run_folder(const Path& folder, operations::Goal goal) {
        const auto [written, findings] =
            run(Job::transfer, [&] { return operations::provision_folder(connection, folder, goal); });
        return {written, findings.unchanged, findings.unconfirmed};
    }

    Options options;
    ports::ConnectOptions connect_options = connect_options_of(options);
    ports::Connection connection{connect_options, *this};
    device::Display& display = connection.display();
    bool was_remembering = false;
    std::deque<Event> events;
    std::optional<device::DisplayMonitor> monitor;
};

Session::Session(const Options& options) : inner_(std::make_unique<Inner>(options)) {}
Session::Session(const std::string& port) : Session(Options{.port = port}) {}
Session::~Session() = default;
Session::Session(Session&& other) noexcept = default;
Session& Session::operator=(Session&& other) noexcept = default;

Session::Info Session::info() const {
    const Identity& identity = inner_->display.identity();
    return {identity.name(), to_string(identity.firmware), name_of(identity.dialect),
            identity.model->size.width, identity.model->size.height};
}

void Session::write(const std::string& utf8) {
    write(utf8, {});
}

void Session::write(const std::string& utf8, const TextOptions& options) {
    operations::TextRequest request{.text = text::from_utf8(utf8),
                                    .style = {.stored_font = options.font,
                                              .wrap = options.wrap,
                                              .coding = {.rom = inner_->connect_options.hints.rom}},
                                    .row = options.row};
    if (options.at) {
        request.at = Point{options.at->x, options.at->y};
    }
    if (options.align) {
        request.style.alignment = static_cast<text::Alignment>(*options.align);
    }
    inner_->run(Inner::Job::drawing, [&] { write_text(inner_->connection, request); });
}

void Session::text(const std::string& codes) {
    const Bytes bytes = to_bytes(codes);
    if (std::ranges::count(bytes, command_prefix) > 0) {
        throw Error(Failure::usage, "text cannot hold byte 254, which starts a command");
    }
    inner_->run(Inner::Job::command, [&] { inner_->display.send_text(bytes); });
}

std::vector<std::uint8_t> Session::send(const std::string& name, const std::vector<int>& numbers,
                                        const std::string& data) {
    const CommandSet& commands = inner_->display.commands();
    const Command& command = commands.named(name);
    if (command.transfer != Transfer::none) {
        throw Error(Failure::usage, name + " opens a transfer", "use upload or download");
    }
    const Bytes bytes =
        encode(commands.call(command.op, with_choices_coded(command, numbers), to_bytes(data)));
    Bytes reply;
    inner_->run(Inner::Job::command, [&] {
        inner_->connection.job.boosting = device::Boosting::never;
        operations::send_bytes(inner_->connection, bytes,
                               {.on_reply = [&](const Call&, ByteView sent) { append(reply, sent); }});
    });
    return reply;
}

Session::Pixels Session::screenshot() {
    const Bitmap screen =
        inner_->run(Inner::Job::transfer, [&] { return operations::take_screenshot(inner_->connection); });
    Pixels picture{screen.width(), screen.height()};
    for (int y = 0; y < screen.height(); ++y) {
        for (int x = 0; x < screen.width(); ++x) {
            picture.ink.push_back(screen.at(x, y));
        }
    }
    return picture;
}

std::optional<Session::Event> Session::next_event(std::chrono::milliseconds timeout) {
    Inner& inner = *inner_;
    operations::require_events(inner.display);
    const Instant end =
        std::chrono::steady_clock::now() + std::clamp<std::chrono::milliseconds>(timeout, 0ms, 24h * 365);
    inner.run(Inner::Job::drawing, [&] {
        while (inner.events.empty() && std::chrono::steady_clock::now() < end) {
            Link& link = inner.display.link();
            // The clock of an emu: port is virtual, and nobody can press its keys meanwhile.
            if (inner.connection.emulated() != nullptr) {
                std::this_thread::sleep_until(end);
            } else if (const auto first = link.read_signal_until(end)) {
                link.put_back(Bytes{*first});
            }
            inner.begin(Inner::Job::drawing);
        }
    });
    if (inner.events.empty()) {
        return std::nullopt;
    }
    const Event event = inner.events.front();
    inner.events.pop_front();
    return event;
}

void Session::set(const std::string& name, const std::string& value, Keep keep) {
    const Setting& setting = setting_named(name);
    inner_->run(
        setting.id == SettingId::lock || setting.id == SettingId::reply_protocol ? Inner::Job::command
                                                                                 : Inner::Job::drawing,
        [&] {
            inner_->connection.job.boosting = device::Boosting::never;
            if (setting.id == SettingId::baud) {
                inner_->monitor.reset(); // Bytes at a wrong baud rate are no keys.
            }
            operations::change_setting(inner_->connection, setting, value, static_cast<mo::Keep>(keep),
                                       inner_->connect_options.hints.rom);
        });
}

void Session::set(const std::string& name, int value, Keep keep) {
    set(name, std::to_string(value), keep);
}

std::vector<Session::File> Session::files() {
    std::vector<File> files;
    for (const FileEntry& entry : inner_->run(
             Inner::Job::transfer, [&] { return operations::list_files(inner_->connection).files; })) {
        files.push_back({name_of(entry.id.type), entry.id.number, entry.size});
    }
    return files;
}

void Session::upload_bitmap(int id, const Pixels& picture) {
    const Size size{picture.width, picture.height};
    if (size.width < 0 || size.height < 0 || picture.ink.size() != size.area()) {
        throw Error(Failure::usage, "the picture must have width x height pixels");
    }
    const Bitmap bitmap = make_bitmap(size, [&](int x, int y) { return picture.ink[(y * size.width) + x]; });
    upload("bitmap", id, encode_bitmap(bitmap, inner_->display.traits().packing));
}

void Session::upload(const std::string& type, int id, std::span<const std::uint8_t> file) {
    inner_->run(Inner::Job::transfer, [&] { inner_->upload(file_id(type, id), file); });
}

void Session::upload_font(int id, std::span<const std::uint8_t> file,
                          std::span<const std::uint8_t> code_map) {
    inner_->run(Inner::Job::transfer, [&] {
        const text::CodeMap map = text::CodeMap::read({"the code map", to_bytes(code_map)}, *inner_);
        const StoredFile font =
            assets::repack(inner_->display.identity(), {FileType::font, id}, file, {}, *inner_);
        operations::upload_file(inner_->connection, font, {});
        state::cache_code_map(font.content, map, *inner_);
    });
}

std::vector<std::uint8_t> Session::download(const std::string& type, int id) {
    return inner_->run(Inner::Job::transfer,
                       [&] { return operations::download_file(inner_->connection, file_id(type, id)); });
}

void Session::remove(const std::string& type, int id) {
    inner_->run(Inner::Job::transfer, [&] {
        inner_->report(erase_file(inner_->connection, file_id(type, id), inner_->safety_copy()));
    });
}

std::vector<std::uint8_t> Session::backup() {
    return inner_->run(Inner::Job::transfer, [&] { return operations::back_up(inner_->connection); });
}

void Session::restore(std::span<const std::uint8_t> image) {
    inner_->run(Inner::Job::transfer, [&] {
        inner_->report(operations::restore(inner_->connection, image, {}, inner_->safety_copy()).erased);
    });
}

Session::Report Session::provision(const std::filesystem::path& folder) {
    return inner_->run_folder(folder, operations::Goal::provision);
}

Session::Report Session::verify(const std::filesystem::path& folder) {
    return inner_->run_folder(folder, operations::Goal::verify);
}

} // namespace mo

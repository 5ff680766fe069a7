#include "libmo/base/error.hpp"
#include "libmo/emulator/exchanges.hpp"
#include "libmo/emulator/handlers.hpp"
#include "libmo/protocol/handshake.hpp"

namespace mo::emulator {
namespace {

// A legacy unit closes the gap that a replaced file leaves. The manual allows up to a minute.
constexpr Duration compaction_time = 700ms;

std::optional<FileId> file_named(const Machine& m, int type_code, int number) {
    const auto type = m.traits().type_with_code(type_code);
    return type ? std::optional(FileId{*type, number}) : std::nullopt;
}

std::unique_ptr<Exchange> answer_upload(Machine& m, Transfer transfer, bool fits, std::size_t size,
                                        Commit commit) {
    const bool by_echo = transfer == Transfer::echo_upload;
    const Byte yes = by_echo ? echo_confirm::accept : xmodem::ready;
    const Byte no = by_echo ? echo_confirm::decline : xmodem::nak;
    m.reply(fits ? yes : no);
    if (!fits) {
        return nullptr;
    }
    ++m.wear.file_writes;
    return by_echo ? receive_by_echo(size, std::move(commit)) : receive_by_xmodem(size, std::move(commit));
}

// The old file goes as soon as the new one is accepted, so an aborted upload leaves neither.
std::unique_ptr<Exchange> accept_file(Machine& m, Transfer transfer, std::optional<FileId> id,
                                      std::size_t size) {
    const bool fits = id && m.files.has_room(*id, size);
    const FileId target = id.value_or(FileId{});
    if (fits) {
        m.files.remove(target);
    }
    return answer_upload(m, transfer, fits, size, [target](Machine& machine, const Bytes& content) {
        machine.files.write({target, content});
    });
}

void upload_file(Machine& m, const Call& call) {
    if (m.has(Quirk::bad_directory)) {
        m.restart(true);
        return;
    }
    const auto type = type_uploaded_by(call.op());
    const auto id = type ? FileId{*type, call[0]} : file_named(m, call[1], call[0]);
    m.activity.exchange =
        accept_file(m, call.command->transfer, id, static_cast<std::uint32_t>(call.numbers.back()));
}

void take_image(Machine& m, const Bytes& image) {
    try {
        m.files.load_image(image);
    } catch (const Error&) {
        // A real unit would keep the nonsense; either way, no file can be found.
        m.files.clear();
    }
}

void upload_image(Machine& m, const Call& call) {
    const auto size = static_cast<std::size_t>(call[0]);
    const bool fits = size == m.traits().image_size;
    if (fits) {
        m.files.clear();
    }
    m.activity.exchange = answer_upload(m, call.command->transfer, fits, size, take_image);
}

void stream(Machine& m, const Bytes& content) {
    const auto size = static_cast<int>(content.size());
    m.reply(m.has(Quirk::size_low_1) && size > 0 ? (size & ~0xFF) | 1 : size, 4);
    if (m.has(Quirk::echo_download) && size > 0) {
        m.activity.exchange = send_by_echo(m, content);
    } else {
        m.reply(content);
    }
}

const Bytes* content_of(const Machine& m, int type_code, int number) {
    const auto id = file_named(m, type_code, number);
    return id ? m.files.find(*id) : nullptr;
}

void download_file(Machine& m, const Call& call) {
    const Bytes* content = content_of(m, call[0], call[1]);
    stream(m, content == nullptr || m.has(Quirk::size_zero) ? Bytes{} : *content);
}

void offer_by_xmodem(Machine& m, const Bytes& content) {
    m.reply(static_cast<int>(content.size()), 4);
    m.activity.exchange = send_by_xmodem(content);
}

void download_file_by_xmodem(Machine& m, const Call& call) {
    if (const Bytes* content = content_of(m, call[1], call[0])) {
        offer_by_xmodem(m, *content);
    } else {
        m.reply(xmodem::nak);
    }
}

void purge(Machine& m, const Call& /*call*/) {
    m.files.clear();
    ++m.wear.file_writes;
    m.quirks.erase(Quirk::bad_directory);
    if (m.traits().purge_resets_settings) {
        m.live = m.saved = factory_settings(m.unit());
        m.ram.cursors.clear();
        ++m.wear.setting_writes;
    }
}

void delete_file(Machine& m, const Call& call) {
    if (const auto id = file_named(m, call[0], call[1])) {
        m.files.remove(*id);
        ++m.wear.file_writes;
    }
}

void move_file(Machine& m, const Call& call) {
    const auto from = file_named(m, call[0], call[1]);
    const auto to = file_named(m, call[2], call[3]);
    if (from && to) {
        m.files.rename(*from, *to);
        ++m.wear.file_writes;
    }
}

} // namespace

void start_legacy_upload(Machine& m, FileType type) {
    m.activity.exchange = receive_legacy_header([type](Machine& machine, int number, std::size_t size) {
        if (machine.files.find({type, number}) != nullptr) {
            machine.fall_silent(compaction_time);
        }
        return accept_file(machine, Transfer::echo_upload, FileId{type, number}, size);
    });
}

Handlers file_handlers() {
    Handlers handlers{
        {Op::xmodem_upload_file, upload_file},
        {Op::upload_image, upload_image},
        {Op::xmodem_upload_image, upload_image},
        {Op::download_file, download_file},
        {Op::download_image, [](Machine& m, const Call&) { stream(m, m.files.image()); }},
        {Op::xmodem_download_file, download_file_by_xmodem},
        {Op::xmodem_download_image, [](Machine& m, const Call&) { offer_by_xmodem(m, m.files.image()); }},
        {Op::run_script,
         [](Machine& m, const Call& call) {
             m.start_script(call[0] > m.traits().largest_runnable_script ? -1 : call[0]);
         }},
        {Op::purge, purge},
        {Op::delete_file, delete_file},
        {Op::move_file, move_file},
        {Op::read_free_space, [](Machine& m, const Call&) { m.reply(static_cast<int>(m.files.free()), 4); }},
        {Op::read_directory, [](Machine& m, const Call&) { m.reply(m.files.directory()); }},
    };
    for (std::size_t type = 0; type < enum_names<FileType>.size(); ++type) {
        handlers[upload_op(static_cast<FileType>(type))] = upload_file;
    }
    return handlers;
}

} // namespace mo::emulator

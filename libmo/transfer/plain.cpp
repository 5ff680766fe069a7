#include "libmo/transfer/plain.hpp"

#include "libmo/protocol/handshake.hpp"

namespace mo::transfer {
namespace {

// The roles of the upload are swapped: we echo, and the unit confirms [assumed].
Outcome go_on_by_echo(const Context& context, std::size_t size, Bytes& content) {
    while (true) {
        context.link.write(content.back());
        const bool last = content.size() == size;
        const Bytes answer = context.link.read(last ? 1 : 2, byte_timeout);
        if (answer.size() != (last ? 1 : 2) || answer[0] != echo_confirm::accept) {
            return Outcome::line_error;
        }
        if (last) {
            return Outcome::done;
        }
        content.push_back(answer[1]);
        context.progress(content.size(), size);
    }
}

Outcome receive_stream(const Context& context, std::size_t size, Bytes& content) {
    context.link.annotate("file data");
    while (content.size() < size) {
        const Bytes more = context.link.read_some(size - content.size(), byte_timeout);
        if (more.empty()) {
            return content.size() == 1 ? go_on_by_echo(context, size, content) : Outcome::line_error;
        }
        append(content, more);
        context.progress(content.size(), size);
    }
    return Outcome::done;
}

} // namespace

Download download_plainly(const Context& context, const Call& request,
                          std::optional<std::size_t> known_size) {
    send_command(context.link, request);
    const Bytes header = context.link.read(4, byte_timeout);
    if (header.size() < 4) {
        return {header.empty() ? Outcome::ignored : Outcome::line_error};
    }
    const std::size_t claimed = little_endian(header);
    if (claimed == 0) {
        return {Outcome::declined};
    }
    // Some firmware always sends 1 as the size's low byte, so the directory's size is used. An image has no
    // entry there, but is made of whole pages.
    const std::size_t size = known_size.value_or(claimed & ~std::size_t{1});
    if (size > largest_download || (claimed != size && claimed != ((size & ~std::size_t{0xFF}) | 1))) {
        return {Outcome::line_error};
    }
    Download download;
    download.outcome =
        aborting_on_failure(context.link, 2, [&] { return receive_stream(context, size, download.content); });
    return download;
}

} // namespace mo::transfer

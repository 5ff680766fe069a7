// A download without XModem: a 4-byte size, then the bytes, with no checksum [v5: field; v8: assumed].
// The v8 manual says that each byte is echo-confirmed instead, so that is tried if the stream stalls after
// one.
#pragma once

#include "libmo/transfer/transfer.hpp"

namespace mo::transfer {

/// `known_size` is the directory's; only an image may go without. The content is unchecked: compare it before
/// trusting it.
Download download_plainly(const Context& context, const Call& request, std::optional<std::size_t> known_size);

} // namespace mo::transfer

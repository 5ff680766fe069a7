// What `mo send` shares with `mo run` and `mo set`.
#pragma once

#include "apps/mo/cli/context.hpp"
#include "libmo/device/sender.hpp"
#include "libmo/text/startup_screen.hpp"

namespace mo::cli {

/// Raw bytes are read too, so that they cannot slip past what a name would be asked about.
void check_hazards(Context& context, Display& display, ByteView bytes);

/// Of text as the user gives it. Unless this is a dry run, its letters are noted as taken.
StartupScreen startup_screen_for(Context& context, Display& display, std::string_view typed,
                                 const CodeMap& map = {});

/// Runs `work` with a sender, and reports the replies. As text they appear at once; as JSON, in one value at
/// the end.
void converse(Context& context, Connection& connection, const Bytes& bytes,
              const std::function<void(Sender&, Json& value)>& work);

} // namespace mo::cli

// Whether ready files suit a unit. They do not say what they were made for, so that is read from their bytes.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/protocol/command_set.hpp"

namespace mo {

/// The first thing in a compiled script that this unit would not read as a script's author can have meant it.
std::optional<std::string> misreading_of(const Identity& unit, ByteView script);

/// The same model at the newest firmware that reads all of these scripts well, if any does.
std::optional<Identity> firmware_that_reads(const Identity& unit, const std::vector<ByteView>& scripts);

/// Failure::unsupported if the script is plainly for other firmware; a warning if it only looks wrong.
void check_compiled_script(const Identity& unit, ByteView script, const Path& source, Observer& observer);

/// A sentence for each file that would not show on this unit as it was made to.
Names misfits_among(const std::vector<StoredFile>& files, const Identity& unit);

} // namespace mo

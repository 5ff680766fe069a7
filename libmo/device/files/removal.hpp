// Removing and moving files. Each fails with Failure::refused if the directory shows that it had no effect.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo {

void delete_file(Writer& writer, FileId id);
void purge(Writer& writer);

/// Fails for whatever `move_file` would before it sends the command.
void check_move(Directory& directory, FileId from, FileId to);
void move_file(Writer& writer, FileId from, FileId to);

} // namespace mo

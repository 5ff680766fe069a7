// Removing and moving files. Each fails with Failure::refused if the directory shows that it had no effect.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo {

void delete_file(Writer& writer, FileId id);

/// Fails for whatever `change_file_id` would before it sends the command.
void check_move(Directory& directory, FileId from, FileId to);
void change_file_id(Writer& writer, FileId from, FileId to);

} // namespace mo

// Nothing is erased, on a unit or in a folder, before a copy of it is in the state folder.
//
// Each copy's path is told to the observer at once, so that it is known even if what follows fails. If no
// copy can be made, the error says that nothing was changed. A unit that cannot send its files gets a warning
// instead.
#pragma once

#include "converters/manifest/folder.hpp"
#include "libmo/device/files/directory.hpp"

namespace mo {

std::optional<Path> keep_file(Directory& directory, FileId id);
/// As a folder with a manifest, which `mo provision` puts back.
std::optional<Path> keep_files(Directory& directory, const FileList& files);
/// `image` is the unit's, if that has been read already.
std::optional<Path> keep_image(Display& display, const std::optional<Bytes>& image);

/// Writes an image to a file of the user's, having kept what that held. Only a warning says if it could not.
void replace_image_file(const Path& path, ByteView image, Observer& observer);
/// Writes the folder, having kept whatever that would lose.
std::optional<Path> update_folder(const FolderUpdate& update, Observer& observer);

} // namespace mo

// An image does not say which unit it is from, so that is read from its files.
#pragma once

#include "converters/manifest/folder.hpp"

namespace mo {

/// On `model`, or if that is null on one that can hold the files. The firmware counts as known only where the
/// scripts rule out the newest.
Origin likely_origin(const std::vector<StoredFile>& files, Dialect dialect, const Model* model);

} // namespace mo

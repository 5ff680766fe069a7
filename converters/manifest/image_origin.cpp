#include "converters/manifest/image_origin.hpp"

#include "libmo/protocol/suitability.hpp"

#include <algorithm>

namespace mo {
namespace {

const Model& model_that_holds(const std::vector<StoredFile>& files, Dialect dialect) {
    const Model& small = stand_in_with(Feature::front_panel);
    const auto fits = [&](const StoredFile& file) {
        return file.id.type != FileType::bitmap || file.content.size() < 2 ||
               Size{file.content[0], file.content[1]}.fits_in(small.size);
    };
    return dialect == Dialect::v5 && std::ranges::all_of(files, fits) ? small
                                                                      : stand_in_with(Feature::keypad);
}

} // namespace

Origin likely_origin(const std::vector<StoredFile>& files, Dialect dialect, const Model* model) {
    const Identity newest =
        identity_of(model != nullptr ? *model : model_that_holds(files, dialect), name_of(dialect));
    std::vector<ByteView> scripts;
    for (const StoredFile& file : files) {
        if (file.id.type == FileType::script) {
            scripts.emplace_back(file.content);
        }
    }
    const Identity identity =
        scripts.empty() ? newest : firmware_that_reads(newest, scripts).value_or(newest);
    return {identity, identity != newest};
}

} // namespace mo

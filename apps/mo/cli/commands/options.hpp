// Options and arguments that several commands share.
#pragma once

#include "apps/mo/cli/context.hpp"
#include "converters/convert.hpp"
#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/operations/safety_copy.hpp"
#include "libmo/operations/text.hpp"

#include <span>

namespace mo::cli {

Option output_option(Path& target, const std::string& value_name, const std::string& help);
Option scale_option(int& scale);
Option position_option(std::optional<Point>& at, const std::string& help);
Option backup_option(operations::SafetyCopy& copy);
Options upload_options(Context& context, device::UploadOptions& options);
void check_upload_options(Context& context, const device::UploadOptions& options);

/// The options that `mo text` and `mo live` share.
class TextStyleOptions {
public:
    /// They store into `style` and this. Those of `style.coding` are not among them.
    Options options(operations::TextStyle& style);
    /// Checks them before a port is opened, and completes `style`.
    void finish(Context& context, operations::TextStyle& style) const;

private:
    std::optional<Path> font_source_;
    std::optional<int> height_;
};

/// The words for each kind of conversion.
struct KindText {
    assets::Kind kind;
    std::string_view noun;
    std::string_view sources;
    std::string_view sample; ///< a source and options, for examples
};
std::span<const KindText> kind_texts();

Option source_argument(converters::Recipe& recipe, const KindText& text);

} // namespace mo::cli

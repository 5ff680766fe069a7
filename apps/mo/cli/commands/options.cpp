#include "apps/mo/cli/commands/options.hpp"

namespace mo::cli {

Option output_option(Path& target, const std::string& value_name, const std::string& help) {
    return option::output("output", value_name, target, help).shortened('o').needed();
}

Option scale_option(int& scale) {
    return option::number("scale", "N", scale, 1, 32, "Draw each pixel N times as large");
}

Option position_option(std::optional<Point>& at, const std::string& help) {
    return option::parsed("at", "X,Y", help, [&at](std::string_view value) { at = parse_point(value); });
}

Option backup_option(bool& backup) {
    return option::flag("no-backup", backup, "Do not save a copy of what is erased first", false);
}

Options upload_options(Context& context, UploadOptions& options) {
    return context.boost_options() +
           Options{
               option::choice<Protocol>("protocol", options.protocol,
                                        "auto takes XModem where the firmware has it"),
               option::number(
                   "window", "N", options.window, 1, 4096,
                   "By echo-confirm, bytes to send ahead of their echoes; 1 is lock-step (default: all that "
                   "the buffer holds)"),
               option::flag("no-verify", options.verify, "Do not read it back", false)};
}

void check_upload_options(Context& context, const UploadOptions& options) {
    if (options.protocol == Protocol::xmodem) {
        context.warn_if_typed({"window"}, "with --protocol xmodem");
    }
}

} // namespace mo::cli

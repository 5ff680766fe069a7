#include "apps/mo/cli/output/file_names.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::cli {
namespace {

constexpr std::string_view own_format = "the display's own format";

std::string ending_of(const Path& file) {
    return lower_case(file.extension().string());
}

/// The same for all the endings of one format.
std::string_view usual_ending(std::string_view ending) {
    return ending == ".h" ? ".c" : ending == ".jsonl" ? ".json" : ending;
}

bool is_display_file(std::string_view ending) {
    return std::ranges::count(named(".mgf", ".mgb", ".mg9", ".mga", ".mgs", ".mgc"), ending) > 0;
}

bool is_picture(std::string_view ending) {
    return std::ranges::count(named(".png", ".bmp", ".gif", ".jpg", ".jpeg", ".pbm", ".svg", ".webp"),
                              ending) > 0;
}

/// An ending such as .txt, .bin or .log promises no one format.
bool promises_a_format(std::string_view ending) {
    constexpr auto others = named(".bdf", ".c", ".csv", ".doc", ".docx", ".ebin", ".gz", ".html", ".json",
                                  ".ods", ".otf", ".pdf", ".tsv", ".ttf", ".xls", ".xlsx", ".xml", ".zip");
    return is_display_file(ending) || is_picture(ending) || std::ranges::count(others, ending) > 0;
}

std::string format_name(std::string_view ending) {
    return is_display_file(ending) || ending == ".bin" ? std::string(own_format)
           : ending == ".txt"                          ? "plain text"
                                                       : fmt::format("the format {}", ending.substr(1));
}

} // namespace

void warn_of_misleading_name(Observer& observer, const Path& file, std::string_view ending,
                             const std::string& advice) {
    const std::string given = ending_of(file);
    const bool is_binary = is_display_file(ending) || is_picture(ending) || ending == ".bin";
    if ((promises_a_format(usual_ending(given)) || (given == ".txt" && is_binary)) &&
        usual_ending(given) != usual_ending(ending)) {
        observer.warning(
            fmt::format("despite its name, {} is in {}; {}", file.string(), format_name(ending),
                        advice.empty() ? fmt::format("its usual ending is {}", ending) : advice));
    }
}

void warn_of_misleading_name(Observer& observer, const Path& file, converters::OutputFormat written,
                             assets::Kind kind) {
    const std::string given = ending_of(file);
    const std::string meant = is_picture(given)                               ? "png"
                              : usual_ending(given) == ".c"                   ? "c"
                              : given == ".bdf" && kind == assets::Kind::font ? "bdf"
                                                                              : "";
    const bool is_own =
        written == converters::OutputFormat::device || written == converters::OutputFormat::mogd;
    warn_of_misleading_name(observer, file, is_own ? extension_of(kind) : '.' + name_of(written),
                            written == converters::OutputFormat::device && !meant.empty()
                                ? "you may want --format " + meant
                                : "");
}

} // namespace mo::cli

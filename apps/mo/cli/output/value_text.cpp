#include "apps/mo/cli/output/value_text.hpp"

#include "apps/mo/cli/output/layout.hpp"
#include "converters/preview.hpp"
#include "libmo/text/characters.hpp"

namespace mo::cli {

Listing listing_of(const std::vector<FileEntry>& files) {
    Listing listing;
    std::vector<Names> rows{{"type", "id", "bytes"}};
    for (const FileEntry& entry : files) {
        listing.value.emplace_back(json_of(entry.id))["size"] = entry.size;
        rows.push_back({name_of(entry.id.type), std::to_string(entry.id.number), grouped(entry.size)});
    }
    listing.text = files.empty() ? "" : table(rows);
    return listing;
}

Listing listing_of(const std::vector<StoredFile>& files) {
    std::vector<FileEntry> entries;
    entries.reserve(files.size());
    for (const StoredFile& file : files) {
        entries.push_back({file.id, file.content.size()});
    }
    return listing_of(entries);
}

Json json_of(FileId id) {
    return {{"type", name_of(id.type)}, {"id", id.number}};
}

Json json_of(const Identity& identity) {
    return {{"model", identity.name()},
            {"firmware", identity.firmware.known() ? Json(to_string(identity.firmware)) : Json()},
            {"dialect", name_of(identity.dialect)},
            {"width", identity.model->size.width},
            {"height", identity.model->size.height}};
}

Json json_of(assets::Kind kind, const Asset& asset) {
    Json value{{"type", name_of(kind)}};
    if (kind != assets::Kind::script) {
        value.update({{"width", size_of(asset).width}, {"height", size_of(asset).height}});
    }
    if (const auto* font = std::get_if<Font>(&asset)) {
        value.update({{"nominal_width", font->nominal_width},
                      {"first", font->first},
                      {"last", font->last()},
                      {"glyphs", font->glyph_count()}});
    } else if (const auto* slice = std::get_if<NineSlice>(&asset)) {
        value["insets"] = {{"top", slice->insets.top},
                           {"bottom", slice->insets.bottom},
                           {"left", slice->insets.left},
                           {"right", slice->insets.right}};
    } else if (const auto* animation = std::get_if<Animation>(&asset)) {
        value["frames"] = animation->frames.size();
        for (const Frame& frame : animation->frames) {
            value["delays_ms"].push_back(frame.time / 1ms);
        }
    } else if (const auto* set = std::get_if<CharacterSet>(&asset)) {
        value.update({{"characters", set->characters.size()},
                      {"columns", set->grid.width},
                      {"rows", set->grid.height},
                      {"layout", set->layout}});
    }
    return value;
}

Json json_of(const font::FontFindings& findings) {
    Names alike;
    for (const std::u32string& group : findings.alike) {
        alike.push_back(to_utf8(group));
    }
    return {{"missing", to_utf8(findings.missing)},
            {"em", findings.em ? Json(*findings.em) : Json()},
            {"alike", alike}};
}

std::string summary_of(const converters::Converted& converted) {
    const auto em = converted.findings.em;
    return converters::summary_of(converted.asset) + (em ? ", em " + std::to_string(*em) : "");
}

std::string advice_for(device::PowerCycle power_cycle) {
    return power_cycle == device::PowerCycle::needed
               ? "\nSwitch the display off and on, so that it reads its directory again."
               : "";
}

Json baud_json(const device::Display& display) {
    return display.link().traits().sets_baud ? Json(display.link().baud().value) : Json();
}

Json type_json(std::optional<Byte> type) {
    return type ? Json(*type) : Json();
}

Json path_json(const std::optional<Path>& path) {
    return path ? Json(path->string()) : Json();
}

} // namespace mo::cli

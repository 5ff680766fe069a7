#include "converters/manifest/folder.hpp"
#include "libmo/assets/ready_folder.hpp"
#include "tests/support/support.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("api");

std::string listing_of(const Content& content) {
    std::string lines;
    for (const StoredFile& file : content.files) {
        lines += to_string(file.id) + ' ' + to_hex(file.content) + '\n';
    }
    for (const Call& call : content.characters) {
        lines += to_hex(encode(call)) + '\n';
    }
    for (const SettingValue& wanted : content.settings) {
        lines += std::string(wanted.setting->name) + ' ' + wanted.value + '\n';
    }
    return lines;
}

TEST_CASE("a built folder gives the library what its manifest gives the program") {
    const TempFolder sources;
    static_cast<void>(sources.with("dot.pbm", "P1 2 1 1 0"));
    static_cast<void>(sources.with("start.mos", "clear\nfont 3\n"));
    const std::map<std::string, std::string> manifests{
        {"GLK240128-25", R"({"files": [{"type": "font", "id": 3, "source": "builtin", "chars": "aé"},
            {"type": "mask", "id": 2, "source": "dot.pbm"}, {"type": "script", "id": 0, "source": "start.mos"}],
            "settings": {"lock": ["address", "files"], "auto-scroll": false, "baud": 57600, "font-metrics": [0, 0, 0, 1, 128]}})"},
        {"GLK24064-25", R"({"files": [{"type": "bitmap", "id": 1, "source": "dot.pbm"}]})"},
        {"LK204-25", R"({"files": [{"type": "char", "id": 2, "source": "dot.pbm", "bank": 1},
            {"type": "char", "id": 0, "source": "dot.pbm", "startup": true}], "settings": {"startup-screen": ["Küche", "2"]}})"}};
    for (const auto& [model, text] : manifests) {
        const Identity identity = unit_named(model);
        const Manifest source = read_manifest(sources.with("source.json", text), no_observer());
        const Build built = build(source, identity, no_observer());
        const Path folder = sources.path() / model;
        FolderUpdate(folder, built_folder(source, built, identity)).write(no_observer());
        const FolderContent read = read_ready_folder(folder, identity, no_observer());
        CHECK(listing_of(read.content) == listing_of(built.content));
        CHECK(read.code_maps.contains(3) == (model == "GLK240128-25"));
        CHECK(
            error_of([&] { read_ready_folder(source.path, identity, no_observer()); }).is(reason::not_built));
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test

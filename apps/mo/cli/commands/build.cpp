// `mo build`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "converters/manifest/folder.hpp"
#include "libmo/formats/paged_image.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

struct BuildRequest {
    Path manifest;
    Path folder;
    std::optional<Path> depfile;
    std::optional<Path> image;
};

Identity target_of(const Context& context, const manifest::Manifest& manifest) {
    const Model* own = manifest.target_model();
    const Model* model = context.model != nullptr ? context.model : own;
    if (model == nullptr) {
        throw Error(Failure::usage, "the manifest names no model to build for",
                    "add \"model\" to it, or give --model");
    }
    return identity_of(*model,
                       context.firmware.empty() && model == own ? manifest.firmware : context.firmware);
}

Listing sizes_of(const manifest::Build& built, const Identity& identity) {
    const Space space = traits_of(identity).space;
    const std::size_t used = assets::space_used(built.content, space);
    std::vector<Names> rows{{"file", "bytes", "in whole pages"}};
    for (const StoredFile& file : built.content.files) {
        rows.push_back(
            {to_string(file.id), grouped(file.content.size()), grouped(space.taken_by(file.content.size()))});
    }
    Listing sizes{json_of(identity)};
    sizes.value.update({{"files", listing_of(built.content.files).value},
                        {"used", used},
                        {"capacity", space.capacity},
                        {"slots", space.slots}});
    if (space.capacity > 0) {
        sizes.text =
            table(rows) + fmt::format("{} of {} ({}%) and {} of {} directory slots on a {}\n", grouped(used),
                                      counted(space.capacity, "byte"), used * 100 / space.capacity,
                                      built.content.files.size(), grouped(space.slots), to_string(identity));
    }
    return sizes;
}

void build_folder(Context& context, const BuildRequest& request) {
    const manifest::Manifest manifest = manifest::read_manifest(request.manifest, context.console);
    const Identity identity = target_of(context, manifest);
    if (request.image && traits_of(identity).filesystem != Filesystem::paged) {
        throw Error(
            Failure::unsupported,
            fmt::format("only the v5 image's layout is known, and this is for a {}", to_string(identity)),
            "provision the folder instead");
    }
    std::error_code absent;
    if (std::filesystem::equivalent(manifest.path, assets::manifest_in(request.folder), absent)) {
        throw Error(Failure::usage, "the output would replace the manifest itself", "name another folder");
    }
    manifest::check_replaceable(request.folder);
    const manifest::Build built = build(manifest, identity, context.console);
    Listing sizes = sizes_of(built, identity);
    // The table matters most when the files do not fit.
    if (!context.console.json) {
        context.console.report({}, sizes.text);
    }
    assets::check_fit(built.content, identity);
    const manifest::FolderUpdate update(request.folder, built_folder(manifest, built, identity));
    const auto depfile =
        request.depfile
            ? std::optional(manifest::Depfile(assets::manifest_in(request.folder), manifest, built))
            : std::nullopt;
    if (!context.dry_run) {
        if (const auto copy = update.write(context.console)) {
            sizes.value["backup"] = copy->string();
        }
        if (request.image) {
            PagedImage image;
            for (const StoredFile& file : built.content.files) {
                image.add(file);
            }
            update_file(*request.image, image.bytes());
        }
        if (depfile && request.depfile) {
            depfile->write(*request.depfile);
        }
    }
    sizes.value["manifest"] = assets::manifest_in(request.folder).string();
    context.report(sizes.value, "write", "wrote",
                   sizes.value["manifest"].get<std::string>() +
                       (request.image ? " and " + request.image->string() : ""));
}

} // namespace

Commands build_commands(Context& context) {
    auto request = std::make_shared<BuildRequest>();
    return {{.name = "build",
             .group = Group::production,
             .uses = Uses::named_display | Uses::dry_run,
             .summary = "Convert a manifest into a folder of ready files",
             .details = "It needs no display. The folder is itself a manifest, with checksums, and files "
                        "that have not changed keep their timestamps.",
             .example = "mo build display.json -o build/display --depfile build/display.d",
             .arguments = {option::path("manifest", "MANIFEST", request->manifest,
                                        "A manifest, or a folder with a manifest.json")
                               .needed()},
             .options = {output_option(request->folder, "DIR", "The folder to write"),
                         option::output("depfile", "FILE", request->depfile,
                                        "List what DIR/manifest.json depends on, for Make or Ninja"),
                         option::output("image", "OUT.bin", request->image,
                                        "Also write a filesystem image (v5 only)")
                             .with_extension(".bin")},
             .run = [&context, request] { build_folder(context, *request); }}};
}

} // namespace mo::cli

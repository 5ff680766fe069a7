#include "libmo/base/programs.hpp"

#include <fmt/format.h>

#include <random>

namespace mo {
namespace fs = std::filesystem;

ScratchFolder::ScratchFolder() {
    std::error_code failure;
    std::random_device dice;
    const Path parent = fs::temp_directory_path(failure);
    path_ = fs::absolute(parent / fmt::format("mo-{:08x}{:08x}", dice(), dice()));
    if (failure || !fs::create_directory(path_, failure)) {
        throw Error(Failure::other, "cannot make a temporary folder: " + failure.message(),
                    "set TMPDIR, or on Windows TEMP, to a folder that you can write to");
    }
    fs::permissions(path_, fs::perms::owner_all, failure);
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

Path ScratchFolder::with(const std::string& name, ByteView content) const {
    make_folder((path_ / name).parent_path());
    write_file(path_ / name, content);
    return path_ / name;
}

} // namespace mo

#include "libmo/formats/emulator_image.hpp"

#include "libmo/base/error.hpp"

#include <algorithm>

namespace mo {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view magic = "mo emulator image\0"sv;
constexpr Byte image_version = 1;

} // namespace

bool is_emulator_image(ByteView image) {
    return starts_with(image, magic);
}

Bytes encode_emulator_image(const std::vector<StoredFile>& files, std::size_t size) {
    Bytes image = to_bytes(magic);
    image.push_back(image_version);
    append_little_endian(image, std::ssize(files), 2);
    for (const StoredFile& file : files) {
        image.push_back(static_cast<Byte>(file.id.type));
        append_little_endian(image, file.id.number, 2);
        append_little_endian(image, std::ssize(file.content), 4);
        append(image, file.content);
    }
    image.resize(std::max(size, image.size()), 0xFF);
    return image;
}

std::vector<StoredFile> decode_emulator_image(ByteView image) {
    ByteReader reader(image);
    if (as_text(reader.take(magic.size(), "the header")) != magic) {
        damaged_at(0, "this is not an emulator's image");
    }
    if (reader.byte("the header") != image_version) {
        throw Error(Failure::input, "this emulator image is in an unknown format", "use a newer mo");
    }
    std::vector<StoredFile> files(reader.little(2, "the file count"));
    for (StoredFile& file : files) {
        const Byte type = reader.byte("a file's type");
        if (type >= enum_names<FileType>.size()) {
            damaged_at(reader.offset() - 1, "unknown file type");
        }
        file.id = {static_cast<FileType>(type), static_cast<int>(reader.little(2, "a file's id"))};
        file.content = to_bytes(reader.take(reader.little(4, "a file's size"), "a file"));
    }
    return files;
}

} // namespace mo

#include "libmo/api/session.hpp"

#include "libmo/device/files/download.hpp"
#include "libmo/device/files/upload.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/ports/connection.hpp"
#include "libmo/protocol/hazards.hpp"
#include "libmo/protocol/suitability.hpp"

#include <algorithm>

namespace mo {
namespace {

Asset decode_either_packing(FileType type, ByteView file) {
    try {
        return decode_asset(type, file, Packing::columns);
    } catch (const Error&) {
        return decode_asset(type, file, Packing::rows);
    }
}

} // namespace

struct Session::Inner {
    explicit Inner(const std::string& port) : connection({.port = port}, no_observer()) {}

    Connection connection;
    Display& display = connection.display();
    Writer& writer = connection.writer(Boosting::where_it_pays);
};

Session::Session(const std::string& port) : inner_(std::make_unique<Inner>(port)) {}
Session::~Session() = default;
Session::Session(Session&& other) noexcept = default;
Session& Session::operator=(Session&& other) noexcept = default;

Session::Info Session::info() const {
    const Identity& identity = inner_->display.identity();
    return {identity.name(), to_string(identity.firmware), name_of(identity.dialect),
            identity.model->size.width, identity.model->size.height};
}

void Session::upload_bitmap(int id, const Pixels& picture) {
    const Size size{picture.width, picture.height};
    if (size.width < 0 || size.height < 0 || picture.ink.size() != size.area()) {
        throw Error(Failure::usage, "the picture must have width x height pixels");
    }
    const Bitmap bitmap = make_bitmap(size, [&](int x, int y) { return picture.ink[(y * size.width) + x]; });
    mo::upload(inner_->writer,
               {{FileType::bitmap, id}, encode_bitmap(bitmap, inner_->display.traits().packing)});
}

void Session::upload(const std::string& type, int id, std::span<const std::uint8_t> file) {
    const FileId name{parse_enum<FileType>(type, "file type"), id};
    const StoredFile stored{
        name, encode_asset(decode_either_packing(name.type, file), inner_->display.traits().packing)};
    check_storable(inner_->display.commands(), stored);
    if (name.type == FileType::script) {
        check_compiled_script(inner_->display.identity(), file, "script.mgs", no_observer());
    }
    mo::upload(inner_->writer, stored);
}

std::vector<std::uint8_t> Session::download(const std::string& type, int id) {
    const FileId name{parse_enum<FileType>(type, "file type"), id};
    Directory& directory = inner_->connection.directory();
    require_readable_files(inner_->display);
    directory.require(name);
    inner_->writer.boost().for_reading(traffic_to_read(directory, {*directory.find(name)}));
    return download_file(inner_->display, name, directory.files());
}

std::vector<std::uint8_t> Session::send(const std::string& name, const std::vector<int>& numbers,
                                        const std::string& data) {
    const Command& command = inner_->display.commands().named(name);
    if (command.transfer != Transfer::none) {
        throw Error(Failure::usage, name + " opens a transfer", "use upload or download");
    }
    const Call call = inner_->display.commands().call(command.op, numbers, to_bytes(data));
    if (command.reply.exists()) {
        return inner_->writer.ask(call);
    }
    inner_->writer.send(call);
    inner_->display.sync();
    return {};
}

void Session::text(const std::string& codes) {
    const Bytes bytes = to_bytes(codes);
    if (std::ranges::count(bytes, command_prefix) > 0) {
        throw Error(Failure::usage, "text cannot hold byte 254, which starts a command");
    }
    inner_->display.send_text(bytes);
    inner_->display.sync();
}

Session::Pixels Session::screenshot() {
    const Bitmap screen = inner_->connection.read_screen();
    Pixels picture{screen.width(), screen.height()};
    for (int y = 0; y < screen.height(); ++y) {
        for (int x = 0; x < screen.width(); ++x) {
            picture.ink.push_back(screen.at(x, y));
        }
    }
    return picture;
}

} // namespace mo

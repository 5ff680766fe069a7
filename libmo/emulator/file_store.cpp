#include "libmo/emulator/file_store.hpp"

#include "libmo/base/error.hpp"
#include "libmo/formats/emulator_image.hpp"

#include <algorithm>

namespace mo::emulator {

FileStore::FileStore(Traits traits) : traits_(std::move(traits)) {
    clear();
}

const Bytes* FileStore::find(FileId id) const {
    const auto found = std::ranges::find(files_, id, &StoredFile::id);
    return found == files_.end() ? nullptr : &found->content;
}

std::size_t FileStore::free() const {
    if (pages_) {
        return pages_->free_pages() * PagedImage::page_size;
    }
    std::size_t taken = 0;
    for (const StoredFile& file : files_) {
        taken += traits_.space.taken_by(file.content.size());
    }
    return traits_.space.capacity - taken;
}

bool FileStore::has_room(FileId id, std::size_t size) const {
    if (size == 0 || !traits_.type_codes.contains(id.type) || id.number > traits_.largest_id) {
        return false;
    }
    FileStore after = *this;
    after.remove(id);
    return after.files_.size() < traits_.space.slots && traits_.space.taken_by(size) <= after.free();
}

void FileStore::write(const StoredFile& file) {
    remove(file.id);
    if (pages_) {
        pages_->add(file);
    }
    files_.push_back(file);
    changed();
}

void FileStore::remove(FileId id) {
    if (pages_) {
        pages_->remove(id);
    }
    std::erase_if(files_, [&](const StoredFile& file) { return file.id == id; });
    changed();
}

void FileStore::rename(FileId from, FileId to) {
    if (find(from) == nullptr || find(to) != nullptr || to.number > traits_.largest_id) {
        return;
    }
    if (pages_) {
        pages_->rename(from, to);
    }
    std::ranges::find(files_, from, &StoredFile::id)->id = to;
    changed();
}

void FileStore::clear() {
    if (traits_.filesystem == Filesystem::paged) {
        pages_.emplace();
    }
    files_.clear();
    changed();
}

Bytes FileStore::directory() const {
    Bytes reply;
    if (pages_) {
        reply.push_back(PagedImage::slot_count);
        append(reply, pages_->directory());
        return reply;
    }
    // Real units list unused slots too, so a host has to cope with one.
    append_little_endian(reply, std::ssize(files_) + 1, 2);
    std::size_t page = 1;
    for (const StoredFile& file : files_) {
        append_little_endian(reply, static_cast<std::int64_t>(page), 2);
        append_little_endian(reply, (traits_.type_codes.at(file.id.type) << 12) | file.id.number, 2);
        append_little_endian(reply, std::ssize(file.content), 4);
        page += divide_up(file.content.size(), traits_.space.page);
    }
    append_little_endian(reply, 0, 8);
    return reply;
}

Bytes FileStore::image() const {
    return pages_ ? pages_->bytes() : encode_emulator_image(files_, traits_.image_size);
}

Bytes FileStore::compact_image() const {
    return pages_ ? pages_->bytes() : encode_emulator_image(files_, 0);
}

void FileStore::load_image(ByteView image) {
    FileStore loaded(traits_);
    if (pages_) {
        loaded.pages_.emplace(image);
    } else {
        std::size_t taken = 0;
        for (StoredFile& file : decode_emulator_image(image)) {
            taken += traits_.space.taken_by(file.content.size());
            const bool known =
                traits_.type_codes.contains(file.id.type) && file.id.number <= traits_.largest_id;
            if (!known || file.content.empty() || taken > traits_.space.capacity ||
                loaded.find(file.id) != nullptr) {
                throw Error(Failure::input,
                            "the image's " + to_string(file.id) + " does not fit this display");
            }
            loaded.files_.push_back(std::move(file));
        }
    }
    *this = std::move(loaded);
    changed();
}

const std::optional<Asset>& FileStore::decode(FileId id) const {
    const auto [entry, is_new] = decoded_.try_emplace(id);
    if (const Bytes* content = is_new ? find(id) : nullptr) {
        try {
            entry->second = decode_asset(id.type, *content, traits_.packing);
        } catch (const Error&) {
            entry->second.reset();
        }
    }
    return entry->second;
}

void FileStore::changed() {
    if (pages_) {
        files_ = pages_->files();
    }
    decoded_.clear();
}

} // namespace mo::emulator

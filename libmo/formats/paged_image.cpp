#include "libmo/formats/paged_image.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace mo {
namespace {

constexpr std::size_t page_count = 256;
constexpr std::size_t directory_start = 256;
constexpr std::size_t directory_end = directory_start + (PagedImage::slot_count * PagedImage::slot_size);
constexpr Byte free_page = 0x00;
constexpr Byte last_page = 0x01;
constexpr Byte bitmap_bit = 0x80;

Byte name_byte(FileId id) {
    return low_byte(id.number | (id.type == FileType::bitmap ? bitmap_bit : 0));
}

} // namespace

PagedImage::PagedImage() : bytes_(size, 0xFF) {
    std::fill_n(bytes_.begin(), directory_end, 0);
    std::fill_n(bytes_.begin(), reserved_pages, last_page);
}

PagedImage::PagedImage(ByteView file) {
    if (!has_image_size(file)) {
        throw Error(
            Failure::input,
            fmt::format("a v5 image has 16,384 bytes, after its settings if it is an .ebin; this file has {}",
                        grouped(file.size())),
            "check that the file is a whole .bin or .ebin");
    }
    bytes_ = to_bytes(file.last(size));
    for (std::size_t page = 0; page < reserved_pages; ++page) {
        if (bytes_[page] != last_page) {
            damaged_at(page, "the image's first eight pages are not marked as reserved");
        }
    }
    std::set<Byte> used_pages;
    std::set<FileId> ids;
    for (std::size_t slot = directory_start; slot < directory_end; slot += slot_size) {
        const auto entry = read_slot(ByteView(bytes_).subspan(slot));
        if (!entry) {
            continue;
        }
        if (!ids.insert(entry->id).second) {
            damaged_at(slot, to_string(entry->id) + " is listed twice");
        }
        for (const Byte page : pages_of(slot)) {
            if (!used_pages.insert(page).second) {
                damaged_at(slot, fmt::format("{} uses page {}, which is taken", to_string(entry->id), page));
            }
        }
    }
}

bool PagedImage::has_image_size(ByteView file) {
    return file.size() == size ||
           (file.size() >= size + 2 && file.size() == size + 2 + big_endian(file.first(2)));
}

std::optional<FileEntry> PagedImage::read_slot(ByteView slot) {
    if (slot[0] == 0) {
        return std::nullopt;
    }
    const FileType type = (slot[1] & bitmap_bit) != 0 ? FileType::bitmap : FileType::font;
    return FileEntry{{type, slot[1] & ~bitmap_bit}, little_endian(slot.subspan(2, 2))};
}

ByteView PagedImage::directory() const {
    return ByteView(bytes_).subspan(directory_start, slot_count * slot_size);
}

std::size_t PagedImage::free_pages() const {
    return std::ranges::count(ByteView(bytes_).first(page_count), free_page);
}

std::vector<StoredFile> PagedImage::files() const {
    std::vector<StoredFile> all;
    for (std::size_t slot = directory_start; slot < directory_end; slot += slot_size) {
        if (const auto entry = read_slot(ByteView(bytes_).subspan(slot))) {
            Bytes content;
            for (const Byte page : pages_of(slot)) {
                append(content, ByteView(bytes_).subspan(page * page_size, page_size));
            }
            content.resize(entry->size);
            all.push_back({entry->id, content});
        }
    }
    return all;
}

void PagedImage::add(const StoredFile& file) {
    const std::size_t needed = std::max<std::size_t>(1, divide_up(file.content.size(), page_size));
    Bytes pages;
    for (std::size_t page = reserved_pages; page < page_count && pages.size() < needed; ++page) {
        if (bytes_[page] == free_page) {
            pages.push_back(static_cast<Byte>(page));
        }
    }
    const auto slot = slot_of(std::nullopt);
    if (!slot || pages.size() < needed) {
        throw Error(Failure::refused, fmt::format("{} does not fit in the image", to_string(file.id)));
    }
    ByteView rest = file.content;
    for (std::size_t i = 0; i < needed; ++i) {
        bytes_[pages[i]] = i + 1 < needed ? pages[i + 1] : last_page;
        const ByteView part = rest.first(std::min(page_size, rest.size()));
        std::ranges::copy(part, &bytes_[pages[i] * page_size]);
        rest = rest.subspan(part.size());
    }
    Bytes entry{pages[0], name_byte(file.id)};
    append_little_endian(entry, std::ssize(file.content), 2);
    std::ranges::copy(entry, &bytes_[*slot]);
}

void PagedImage::remove(FileId id) {
    if (const auto slot = slot_of(id)) {
        for (const Byte page : pages_of(*slot)) {
            bytes_[page] = free_page;
            std::fill_n(&bytes_[page * page_size], page_size, 0xFF);
        }
        std::fill_n(&bytes_[*slot], slot_size, 0);
    }
}

void PagedImage::rename(FileId from, FileId to) {
    if (const auto slot = slot_of(from)) {
        bytes_[*slot + 1] = name_byte(to);
    }
}

// With no id, the first unused slot.
std::optional<std::size_t> PagedImage::slot_of(std::optional<FileId> id) const {
    for (std::size_t slot = directory_start; slot < directory_end; slot += slot_size) {
        const auto entry = read_slot(ByteView(bytes_).subspan(slot));
        if (entry ? entry->id == id : !id) {
            return slot;
        }
    }
    return std::nullopt;
}

Bytes PagedImage::pages_of(std::size_t slot) const {
    Bytes pages;
    std::size_t link = slot;
    do {
        const Byte page = bytes_[link];
        if (page < reserved_pages || pages.size() == page_count) {
            damaged_at(link, "a file's chain of pages is broken");
        }
        pages.push_back(page);
        link = page;
    } while (bytes_[link] != last_page);
    if (pages.size() * page_size < little_endian(ByteView(bytes_).subspan(slot + 2, 2))) {
        damaged_at(slot + 2, "a file is larger than its pages");
    }
    return pages;
}

} // namespace mo

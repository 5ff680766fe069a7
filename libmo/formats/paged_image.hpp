// The filesystem of a `v5` unit [decoded from a factory image]: 256 pages of 64 bytes.
//
//   0-255    each page's successor: 00 free, 01 last or reserved. Pages 0-7 are reserved
//   256-511  64 directory slots: first page (0 = unused), type in bit 7 with the id below it, 2-byte size
//   512-     data; unused bytes are FF
//
// A `.bin` is those 16384 bytes. An `.ebin` puts a big-endian 2-byte length and that many settings bytes
// first.
#pragma once

#include "libmo/formats/file_id.hpp"

namespace mo {

class PagedImage {
public:
    static constexpr std::size_t size = 16384;
    static constexpr std::size_t page_size = 64;
    static constexpr std::size_t reserved_pages = 8;
    static constexpr std::size_t slot_count = 64;
    static constexpr std::size_t slot_size = 4;

    /// An empty filesystem.
    PagedImage();
    /// Reads a `.bin` or an `.ebin`. A wrong size or structure is an input error.
    explicit PagedImage(ByteView file);

    /// Whether the file has the length of a `.bin` or an `.ebin`.
    static bool has_image_size(ByteView file);
    /// The file that a directory slot names, if the slot is in use.
    static std::optional<FileEntry> read_slot(ByteView slot);

    [[nodiscard]] const Bytes& bytes() const { return bytes_; }
    [[nodiscard]] ByteView directory() const;
    [[nodiscard]] std::size_t free_pages() const;
    /// In the order of their slots.
    [[nodiscard]] std::vector<StoredFile> files() const;

    /// Takes the first free slot and the lowest free pages. It fails if they do not suffice.
    void add(const StoredFile& file);
    void remove(FileId id);
    void rename(FileId from, FileId to);

private:
    [[nodiscard]] std::optional<std::size_t> slot_of(std::optional<FileId> id) const;
    [[nodiscard]] Bytes pages_of(std::size_t slot) const;

    Bytes bytes_;
};

} // namespace mo

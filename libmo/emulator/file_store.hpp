// An emulated unit's flash memory, seen as files, as a directory or as an image.
#pragma once

#include "libmo/formats/asset.hpp"
#include "libmo/formats/paged_image.hpp"
#include "libmo/protocol/traits.hpp"

namespace mo::emulator {

/// A unit's files. On `v5` they lie in the real page layout, so an image comes back byte for byte.
class FileStore {
public:
    explicit FileStore(Traits traits);

    [[nodiscard]] const std::vector<StoredFile>& all() const { return files_; }
    [[nodiscard]] const Bytes* find(FileId id) const;
    /// Null if the file is absent or damaged: a unit then draws nothing.
    template <class Kind>
    [[nodiscard]] const Kind* decoded(FileId id) const {
        const auto& asset = decode(id);
        return asset ? std::get_if<Kind>(&*asset) : nullptr;
    }

    [[nodiscard]] std::size_t free() const;
    /// The space of a file that would be replaced counts as free [assumed].
    [[nodiscard]] bool has_room(FileId id, std::size_t size) const;

    void write(const StoredFile& file);
    void remove(FileId id);
    /// Does nothing unless `from` exists and `to` does not.
    void rename(FileId from, FileId to);
    void clear();

    /// FE B3's reply.
    [[nodiscard]] Bytes directory() const;
    [[nodiscard]] Bytes image() const;
    /// The same without its padding, where the layout allows.
    [[nodiscard]] Bytes compact_image() const;
    /// An image that makes no sense for this unit is an input error, and changes nothing.
    void load_image(ByteView image);

private:
    [[nodiscard]] const std::optional<Asset>& decode(FileId id) const;
    void changed();

    Traits traits_;
    std::optional<PagedImage> pages_;
    std::vector<StoredFile> files_;
    mutable std::map<FileId, std::optional<Asset>> decoded_;
};

} // namespace mo::emulator

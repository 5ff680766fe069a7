// Between our streams and the file descriptors that POSIX calls take.
#pragma once

#include "libmo/link/stream.hpp"

namespace mo {

inline int descriptor_of(Handle handle) {
    return static_cast<int>(handle);
}
inline int descriptor_of(const Stream& stream) {
    return descriptor_of(stream.handle());
}
/// Owns the result of a call such as `open`; it is not open if the call failed.
inline Stream stream_from(int descriptor) {
    return Stream(static_cast<Handle>(descriptor));
}

} // namespace mo

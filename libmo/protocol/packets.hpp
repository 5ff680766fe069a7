// The packets in which a unit reports on its fans and its 1-Wire bus [manual]:
//
//   23 2A, the data's length with bit 7 set if another packet follows, a type, the data
//
//   fan     type 52: the fan's number, and a big-endian period
//   1-Wire  type 31: an error code, then what was read [assumed]; after a search, an address and 0 if its CRC
//   holds
#pragma once

#include "libmo/base/bytes.hpp"

namespace mo {

enum class PacketType : Byte { one_wire = 0x31, fan = 0x52 };
enum class BusError : Byte { none, unknown_command, no_devices, search_failed };
/// Of a 1-Wire transaction.
enum class BusFlag : Byte { reset_first = 0x01, check_crc = 0x02 };

/// How long the whole reply is, judging by the part that has arrived.
std::size_t packets_length(ByteView so_far);
/// The data of each packet. Gives nothing unless all are whole, and of that type.
std::optional<std::vector<Bytes>> read_packets(ByteView reply, PacketType type);
Bytes write_packets(const std::vector<Bytes>& data, PacketType type);

/// A fan's period is this divided by the pulses that it gives in a minute.
inline constexpr int fan_clock = 18'750'000;
inline constexpr int usual_fan_pulses = 2;
/// What a fan that stands still gives [assumed].
inline constexpr int longest_fan_period = 0xFFFF;

} // namespace mo

#include "libmo/link/ports.hpp"

#include <libserialport.h>

#include <algorithm>
#include <utility>

namespace mo {
namespace {

std::string text_or_empty(const char* text) {
    return text == nullptr ? "" : text;
}

PortInfo info_about(sp_port* port) {
    PortInfo info{text_or_empty(sp_get_port_name(port)), text_or_empty(sp_get_port_description(port))};
    if (UsbId id; sp_get_port_transport(port) == SP_TRANSPORT_USB &&
                  sp_get_port_usb_vid_pid(port, &id.vendor, &id.product) == SP_OK) {
        info.usb = id;
        info.usb_serial = text_or_empty(sp_get_port_usb_serial(port));
    }
    return info;
}

} // namespace

bool PortInfo::has_matrix_orbital_id() const {
    const auto within = [&](int vendor, int first, int last) {
        return usb && usb->vendor == vendor && usb->product >= first && usb->product <= last;
    };
    return within(0x0403, 0xFA00, 0xFA06) || within(0x1B3D, 0x0100, 0x01FF) ||
           within(0x1B3D, 0x4701, 0x4701) || within(0x1B3D, 0x9300, 0x931F);
}

std::vector<PortInfo> list_ports() {
    std::vector<PortInfo> ports;
    sp_port** list = nullptr;
    if (sp_list_ports(&list) == SP_OK) {
        for (sp_port** port = list; *port != nullptr; ++port) {
            ports.push_back(info_about(*port));
        }
        sp_free_port_list(list);
    }
    std::ranges::sort(ports, {}, [](const PortInfo& port) { return std::pair(port.name.size(), port.name); });
    return ports;
}

std::optional<PortInfo> describe_port(const std::string& port) {
    sp_port* found = nullptr;
    if (sp_get_port_by_name(resolved_name(port).c_str(), &found) != SP_OK) {
        return std::nullopt;
    }
    PortInfo info = info_about(found);
    sp_free_port(found);
    return info;
}

std::string stable_name(const std::string& port) {
    if (const auto described = describe_port(port); described && !described->usb_serial.empty()) {
        return "usb:" + described->usb_serial;
    }
    return resolved_name(port);
}

} // namespace mo

// Uses all that the headers of 0.2.0 declare. It must keep compiling, and keep running without a rebuild.
#include <libmo/api/session.hpp>

#include <algorithm>
#include <iostream>

int main() {
    mo::Session first("emu:GLK19264-7T-1U,state=none");
    mo::Session display(std::move(first));
    display = mo::Session(std::string("emu:GLK240128-25,state=none"));
    const std::string port = "emu:GLK240128-25,state=none";
    display = mo::Session({port.data(), port.size()});
    const auto [model, firmware, dialect, width, height] = display.info();
    std::cout << model << ' ' << firmware << ' ' << dialect << ' ' << width << 'x' << height << '\n';

    display.upload_bitmap(2, {3, 2, {true, false, false, false, false, true}});
    display.upload("bitmap", 3, display.download("bitmap", 2));
    display.send("clear");
    display.text(" ");
    display.send("bitmap", {3, 10, 10});
    std::cout << std::ranges::count(display.screenshot().ink, true) << ' '
              << int{display.send("read-version").at(0)} << '\n';

    try {
        static_cast<void>(display.download("font", 9));
    } catch (const mo::Error& error) {
        // This gives the program its own copies of Error's inline members.
        const mo::Error copy = mo::Error(error).within("here");
        std::cout << static_cast<int>(copy.failure()) << ' ' << !copy.hint().empty() << ' '
                  << std::string(copy.what()).substr(0, 5) << '\n';
    }
    return mo::Error(mo::Failure::usage, "mine").hint().empty() ? 0 : 1;
}

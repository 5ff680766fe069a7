// Provisions a display, shows a set point in UTF-8, and lets the keypad change it.
//
//   mo build display.json -o built
//   thermostat built /dev/ttyUSB0
#include <libmo/api/session.hpp>

#include <chrono>
#include <iostream>
#include <string>

int main(int argc, char** argv) try {
    using namespace std::chrono_literals;
    if (argc != 3) {
        std::cerr << "usage: thermostat FOLDER PORT\n";
        return 2;
    }

    mo::Session::Options options{.port = argv[2]};
    options.on_warning = [](const std::string& message) { std::cerr << "warning: " << message << '\n'; };
    mo::Session display(options);

    // Files that the display holds already are not written again.
    for (const std::string& name : display.provision(argv[1]).written) {
        std::cout << "wrote " << name << '\n';
    }
    display.send("clear");
    display.write("Set point", {.font = 2, .row = 0});

    // On a front panel, B is up, H is down and E is the middle key.
    for (int degrees = 21;;) {
        const std::string reading = std::to_string(degrees) + " °C";
        display.write(reading, {.font = 2, .row = 1, .align = mo::Session::Align::right});
        std::cout << reading << '\n' << std::flush;

        // A real program would read its sensor whenever the wait ends with no key.
        auto event = display.next_event(1s);
        while (!event || event->kind != mo::Session::Event::Kind::key_down) {
            event = display.next_event(1s);
        }
        switch (event->code) {
        case 'B': ++degrees; break;
        case 'H': --degrees; break;
        case 'E': return 0;
        default: break;
        }
    }
} catch (const mo::Error& error) {
    std::cerr << "error (" << error.reason() << "): " << error.what() << '\n' << error.hint() << '\n';
    return static_cast<int>(error.failure());
}

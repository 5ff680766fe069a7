#include "libmo/ports/connection.hpp"

#include "libmo/device/screen/screenshot.hpp"
#include "libmo/state/port_cache.hpp"

namespace mo {
namespace {

Directory::Peek peek_into(const emulator::Unit* unit) {
    if (unit == nullptr) {
        return {};
    }
    return [unit] {
        Directory::Contents contents{.free = unit->state().files.free()};
        for (const StoredFile& file : unit->state().files.all()) {
            contents.files.push_back({file.id, file.content.size()});
        }
        return contents;
    };
}

// An emulated unit may be a new one, or have been restarted, since the note was made.
void correct_slots(CharacterSlots& characters, const emulator::Ram& ram) {
    for (Byte code = 0; code < Byte{CharacterSet::most_characters}; ++code) {
        Slot& slot = characters.slots.at(code);
        const Bytes rows =
            to_bytes(ByteView(ram.custom_characters)
                         .subspan(std::size_t{code} * CharacterSet::cell.height, CharacterSet::cell.height));
        if (slot.use == SlotUse::letter ? rows != characters.rows_of(code)
                                        : slot.use == SlotUse::picture && std::ranges::max(rows) == 0) {
            slot = {};
        }
        slot.places.reset();
        for (std::size_t cell = 0; cell < ram.cells.size(); ++cell) {
            slot.places[cell] = ram.cells[cell] == code;
        }
    }
}

int font_in_use(const emulator::State& state) {
    const auto window = state.live.windows.find(state.ram.window);
    return window == state.live.windows.end() ? emulator::TextWindow{}.font : window->second.font;
}

} // namespace

Connection::Reached Connection::reach(const ConnectOptions& connect_options, Observer& observer,
                                      const Identifier& find) {
    Reached reached;
    reached.port = open_port(connect_options, observer, [&](OpenPort& port) {
        Hints hints = connect_options.hints;
        hints.known_model = port.emulated != nullptr ? port.emulated->identity().model : nullptr;
        // Nothing else could find it, since it answers no question.
        if (hints.model == nullptr && hints.known_model != nullptr &&
            hints.known_model->has(Feature::write_only)) {
            hints.model = hints.known_model;
        }
        reached.found = find(*port.link, hints, observer);
    });
    return reached;
}

Connection::Connection(const ConnectOptions& connect_options, Observer& observer, const Identifier& find)
    : Connection(reach(connect_options, observer, find), observer) {}

Connection::Connection(OpenPort port, const Identified& found, Observer& observer)
    : port_(std::move(port)), display_(*port_.link, found, observer),
      directory_(display_, peek_into(port_.emulated)), was_suspect_(suspected_boost(display_).has_value()) {
    if (found.type) {
        PortCache(*port_.link).record_answer(port_.link->baud(), *found.identity.model);
    }
    if (port_.emulated != nullptr && !display_.identity().graphic()) {
        correct_slots(display_.cache().characters, port_.emulated->state().ram);
    } else if (port_.emulated != nullptr) {
        display_.cache().chosen_font = font_in_use(port_.emulated->state());
        display_.cache().font_is_known = true;
    }
}

Connection::~Connection() {
    abandon_job();
    display_.save_cache();
    display_.warn_of_remember();
    if (const auto suspicion = was_suspect_ ? suspected_boost(display_) : std::nullopt) {
        display_.observer().warning(*suspicion);
    }
}

Bitmap Connection::read_screen() {
    if (port_.emulated != nullptr && !(display_.commands().has(Op::read_screen) && display_.answers())) {
        display_.sync();
        return port_.emulated->picture();
    }
    return mo::read_screen(display_);
}

Writer& Connection::writer(Boosting wish) {
    return writer_ ? *writer_ : writer_.emplace(directory_, wish);
}

Boost& Connection::boost(Boosting wish, RunMode mode) {
    return boost_ ? *boost_ : boost_.emplace(directory_, wish, mode);
}

void Connection::finish_job() {
    display_.sync();
    if (writer_) {
        writer_->boost().end();
    }
    if (boost_) {
        boost_->end();
    }
}

void Connection::abandon_job() {
    writer_.reset();
    boost_.reset();
}

void Connection::close() {
    finish_job();
    // With no answers, only a read can show that the port has gone.
    if (!display_.type() && port_.link->medium() != Medium::i2c) {
        port_.link->discard();
    }
    port_.link->close();
}

} // namespace mo

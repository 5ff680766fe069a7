#include "libmo/base/error.hpp"
#include "libmo/emulator_host/state_fields.hpp"
#include "libmo/emulator_host/stored_display.hpp"

#include <nlohmann/json.hpp>

namespace mo::emulator_host {
namespace {

using Json = nlohmann::json;

constexpr std::string_view format_name = "mo emulator state";
constexpr int format_version = 1;
constexpr std::int64_t largest_count = std::int64_t{1} << 61;

template <class T>
concept Enum = std::is_enum_v<T>;
template <class T>
concept Record = std::is_class_v<T>;

class Writer {
public:
    Writer& operator()(const char* name, auto& value) {
        object_[name] = write(value);
        return *this;
    }

    static Json write(int value) { return value; }
    static Json write(std::int64_t count) { return count; }
    static Json write(bool value) { return value; }
    static Json write(Baud rate) { return rate.value; }
    static Json write(Instant moment) { return moment.time_since_epoch().count(); }
    static Json write(Rect area) { return {area.x, area.y, area.width, area.height}; }
    static Json write(Bytes& bytes) { return to_hex(bytes, ""); }
    template <std::size_t N>
    static Json write(std::array<Byte, N>& bytes) {
        return to_hex(bytes, "");
    }
    static Json write(Enum auto value) { return name_of(value); }
    static Json write(Bitmap& bitmap) {
        return bitmap.size().area() == 0 ? "" : to_hex(encode_bitmap(bitmap, Packing::rows), "");
    }
    static Json write(emulator::FileStore& files) { return to_hex(files.compact_image(), ""); }

    template <class Value>
    static Json write(std::map<int, Value>& map) {
        Json object = Json::object();
        for (auto& [id, value] : map) {
            object[std::to_string(id)] = write(value);
        }
        return object;
    }

    static Json write(Record auto& record) {
        Writer writer;
        fields(writer, record);
        return std::move(writer.object_);
    }

private:
    Json object_;
};

// Every number is held to what a command could have set, so the emulator's arithmetic stays in range.
class Reader {
public:
    explicit Reader(const Json& object) : object_(object) {}

    Reader& operator()(const char* name, auto& value) {
        try {
            if (const auto found = object_.find(name); found != object_.end()) {
                read(*found, value);
            }
        } catch (const Error& error) {
            throw error.within(name);
        }
        return *this;
    }

    static void read(const Json& json, int& value) {
        value = static_cast<int>(number(json, -0x8000, 0xFFFF));
    }
    static void read(const Json& json, std::int64_t& count) { count = number(json, 0, largest_count); }
    static void read(const Json& json, bool& value) { value = json.get<bool>(); }
    static void read(const Json& json, Baud& rate) {
        rate.value = static_cast<int>(number(json, 50, 2'000'000));
    }
    static void read(const Json& json, Instant& moment) {
        moment = Instant{Duration{number(json, 0, largest_count)}};
    }
    static void read(const Json& json, Bytes& bytes) { bytes = hex(json); }
    template <Enum E>
    static void read(const Json& json, E& value) {
        value = parse_enum<E>(json.get<std::string>(), "value");
    }

    static void read(const Json& json, Rect& area) {
        const auto side = [&](std::size_t index) { return static_cast<int>(number(json.at(index), 0, 512)); };
        area = {side(0), side(1), side(2), side(3)};
    }

    template <std::size_t N>
    static void read(const Json& json, std::array<Byte, N>& fixed) {
        const Bytes bytes = hex(json);
        if (bytes.size() != N) {
            throw Error(Failure::input, "the wrong number of bytes");
        }
        std::ranges::copy(bytes, fixed.begin());
    }

    static void read(const Json& json, Bitmap& bitmap) {
        const Bytes file = hex(json);
        bitmap = file.empty() ? Bitmap{} : decode_bitmap(file, Packing::rows);
    }

    static void read(const Json& json, emulator::FileStore& files) { files.load_image(hex(json)); }

    template <class Value>
    static void read(const Json& json, std::map<int, Value>& map) {
        for (const auto& item : json.items()) {
            read(item.value(), map[parse_number_in(item.key(), 0, 0xFF, "an id")]);
        }
    }

    static void read(const Json& json, Record auto& record) {
        if (!json.is_object()) {
            throw Error(Failure::input, "not an object");
        }
        Reader reader(json);
        fields(reader, record);
    }

private:
    static std::int64_t number(const Json& json, std::int64_t min, std::int64_t max) {
        if (!json.is_number_integer() || json.get<std::int64_t>() < min || json.get<std::int64_t>() > max) {
            throw Error(Failure::input, "a number out of range");
        }
        return json.get<std::int64_t>();
    }

    static Bytes hex(const Json& json) {
        auto bytes = from_hex(json.get_ref<const std::string&>());
        if (!bytes) {
            throw Error(Failure::input, "not bytes in hex");
        }
        return std::move(*bytes);
    }

    const Json& object_;
};

emulator::Unit unit_from(const Json& document) {
    if (!document.is_object() || document.value("format", "") != format_name) {
        throw Error(Failure::input, "it is another kind of file");
    }
    if (document.at("version") != format_version) {
        throw Error(Failure::input, "it was written by a newer mo");
    }
    const Identity identity = identity_of(model_named(document.at("model").get<std::string>()),
                                          document.at("firmware").get<std::string>());
    emulator::State state(traits_of(identity));
    Reader::read(document.at("state"), state);
    return {identity, std::move(state)};
}

} // namespace

std::string encode_state(const emulator::Unit& unit) {
    emulator::State state = unit.state();
    const Json document{{"format", format_name},
                        {"version", format_version},
                        {"model", unit.identity().name()},
                        {"firmware", version_text(unit.identity())},
                        {"state", Writer::write(state)}};
    return document.dump(1) + '\n';
}

emulator::Unit decode_state(std::string_view text) {
    const auto unusable = [](const std::string& reason) {
        return Error(Failure::input, "not a usable emulator state: " + reason,
                     "name another file, or delete this one to start with a new display");
    };
    try {
        return unit_from(Json::parse(text));
    } catch (const Json::exception& error) {
        throw unusable(error.what());
    } catch (const Error& error) {
        throw unusable(error.what());
    }
}

} // namespace mo::emulator_host

// Character units: cells, cursors, and the bars and digits made of custom characters.
#include "libmo/emulator/handlers.hpp"
#include "libmo/formats/builtin_font.hpp"

namespace mo::emulator {
namespace {

constexpr Size cell = CharacterSet::cell;
constexpr int custom_count = CharacterSet::most_characters;
constexpr Byte full_block = 0xFF;
constexpr Duration blink_time = 400ms;

Size grid_of(const Machine& m) {
    return m.unit().model->size;
}
Point& cursor_of(Machine& m) {
    return m.ram.cursors[0];
}

void put(Machine& m, Point at, int code) {
    const Size grid = grid_of(m);
    if (Rect{0, 0, grid.width, grid.height}.contains(at)) {
        m.ram.cells.at((at.y * grid.width) + at.x) = low_byte(code);
    }
}

// The controller's memory runs through a four-line screen in the order 1, 3, 2, 4.
bool follows_memory_order(const Machine& m) {
    return grid_of(m).height == 4 && !m.live.wrap && !m.live.auto_scroll;
}

void next_line(Machine& m, bool in_memory_order) {
    constexpr std::array successor{2, 3, 1, 0};
    const Size grid = grid_of(m);
    Point& cursor = cursor_of(m);
    cursor = {0, in_memory_order ? successor.at(cursor.y & 3) : cursor.y + 1};
    if (cursor.y >= grid.height) {
        cursor.y = m.live.auto_scroll ? grid.height : 0;
    }
}

// Scrolling waits for the next character, so that the last cell can be written without losing the first line.
void scroll_if_due(Machine& m) {
    const Size grid = grid_of(m);
    if (cursor_of(m).y < grid.height) {
        return;
    }
    std::fill(std::shift_left(m.ram.cells.begin(), m.ram.cells.end(), grid.width), m.ram.cells.end(), ' ');
    cursor_of(m).y = grid.height - 1;
}

void step_right(Machine& m) {
    if (++cursor_of(m).x >= grid_of(m).width) {
        next_line(m, follows_memory_order(m));
    }
}

void step_left(Machine& m) {
    constexpr std::array predecessor{3, 2, 0, 1};
    const Size grid = grid_of(m);
    Point& cursor = cursor_of(m);
    if (--cursor.x < 0) {
        cursor = {grid.width - 1, follows_memory_order(m) ? predecessor.at(cursor.y & 3)
                                                          : (cursor.y + grid.height - 1) % grid.height};
    }
}

void clear(Machine& m) {
    std::ranges::fill(m.ram.cells, ' ');
    cursor_of(m) = {};
    m.stay_busy(area_time);
}

void define(CharacterBank& bank, int id, ByteView rows) {
    std::ranges::copy(rows, bank.begin() + (std::ptrdiff_t{id} * cell.height));
}

/// Eight custom characters with one block of ink each.
CharacterBank blocks(Rect (*block_of)(int id)) {
    CharacterBank bank{};
    for (int id = 0; id < custom_count; ++id) {
        Bitmap character(cell);
        character.fill(block_of(id), true);
        define(bank, id, character_rows(character));
    }
    return bank;
}

Rect wide_bar_block(int id) {
    return {0, cell.height - 1 - id, cell.width, id + 1};
}
Rect narrow_bar_block(int id) {
    return {1, cell.height - 1 - id, 2, id + 1};
}
// Characters 0-3 have one to four columns on the left, 4-7 on the right.
Rect horizontal_bar_block(int id) {
    return {id < 4 ? 0 : cell.width - 1 - (id % 4), 0, (id % 4) + 1, cell.height};
}
// Bit 0 of the id is the upper half, and bit 1 the lower.
Rect digit_block(int id) {
    return {0, (id & 1) != 0 ? 0 : 4, cell.width, 4 * ((id & 1) + ((id >> 1) & 1))};
}

// The halves of a seven-segment digit: which of a cell's top, left, right and bottom each has.
CharacterBank digit_halves() {
    constexpr auto sides = named("TLR", "R", "TRB", "LRB", "TLB", "TLRB", "LB", "RB");
    const std::map<char, Rect> edges{{'T', {0, 0, cell.width, 1}},
                                     {'L', {0, 0, 1, cell.height}},
                                     {'R', {cell.width - 1, 0, 1, cell.height}},
                                     {'B', {0, cell.height - 1, cell.width, 1}}};
    CharacterBank bank{};
    for (int id = 0; id < custom_count; ++id) {
        Bitmap character(cell);
        for (const char side : sides.at(id)) {
            character.fill(edges.at(side), true);
        }
        define(bank, id, character_rows(character));
    }
    return bank;
}

enum class Bank { startup, horizontal_bars, vertical_bars, medium_digits, large_digits };

CharacterBank contents_of(const Machine& m, Bank bank) {
    if (const CharacterBank* written = find_in(m.stored.banks, static_cast<int>(bank))) {
        return *written;
    }
    switch (m.commands->has(Op::vertical_bar) ? bank : Bank::startup) {
    case Bank::horizontal_bars: return blocks(horizontal_bar_block);
    case Bank::vertical_bars: return blocks(wide_bar_block);
    case Bank::medium_digits: return digit_halves();
    case Bank::large_digits: return blocks(digit_block);
    case Bank::startup: break;
    }
    return bank == Bank::startup ? m.stored.startup_characters : CharacterBank{};
}

Handler loads(Bank bank) {
    return [=](Machine& m, const Call&) { m.ram.custom_characters = contents_of(m, bank); };
}

void save_character(Machine& m, Bank bank, int id, ByteView rows) {
    CharacterBank contents = contents_of(m, bank);
    define(contents, id, rows);
    m.stored.banks[static_cast<int>(bank)] = contents;
    if (bank == Bank::startup) {
        define(m.stored.startup_characters, id, rows);
    }
}

void define_character(Machine& m, const Call& call) {
    define(m.ram.custom_characters, call[0], call.data);
    if (m.saves_setting(call)) {
        save_character(m, Bank::startup, call[0], call.data);
    }
}

void draw_medium_digit(Machine& m, const Call& call) {
    constexpr std::string_view upper = "0122344055";
    constexpr std::string_view lower = "3167173137";
    put(m, {call[1] - 1, call[0] - 1}, upper.at(call[2]) - '0');
    put(m, {call[1] - 1, call[0]}, lower.at(call[2]) - '0');
}

void draw_vertical_bar(Machine& m, const Call& call) {
    for (int row = grid_of(m).height - 1, left = call[1]; row >= 0; --row, left -= cell.height) {
        put(m, {call[0] - 1, row}, left > 0 ? std::min(left, cell.height) - 1 : ' ');
    }
}

// The rest of the row is cleared, so that a shorter bar replaces a longer one.
void draw_horizontal_bar(Machine& m, const Call& call) {
    const bool leftwards = call[2] != 0;
    for (int x = call[0] - 1, left = call[3]; x >= 0 && x < grid_of(m).width;
         x += leftwards ? -1 : 1, left -= cell.width) {
        const int partial = left > 0 ? left - 1 + (leftwards ? 4 : 0) : ' ';
        put(m, {x, call[1] - 1}, left >= cell.width ? full_block : partial);
    }
}

void draw_large_digit(Machine& m, const Call& call) {
    static const Bitmap digits = from_art("### .#. ### ### #.# ### ### ### ### ###\n"
                                          "#.# ##. ..# ..# #.# #.. #.. ..# #.# #.#\n"
                                          "#.# .#. ..# ..# #.# #.. #.. ..# #.# #.#\n"
                                          "#.# .#. ### ### ### ### ### ..# ### ###\n"
                                          "#.# .#. #.. ..# ..# ..# #.# ..# #.# ..#\n"
                                          "#.# .#. #.. ..# ..# ..# #.# ..# #.# ..#\n"
                                          "### ### ### ### ..# ### ### ..# ### ###\n");
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 3; ++column) {
            const int x = (call[1] * 4) + column;
            put(m, {call[0] - 1 + column, row},
                (digits.at(x, 2 * row) ? 1 : 0) + (digits.at(x, (2 * row) + 1) ? 2 : 0));
        }
    }
    cursor_of(m) = {std::min(call[0] + 1, grid_of(m).width - 1), grid_of(m).height - 1};
}

void move_cursor(Machine& m, const Call& call) {
    cursor_of(m) = {std::clamp(call[0], 1, grid_of(m).width) - 1,
                    std::clamp(call[1], 1, grid_of(m).height) - 1};
}

} // namespace

Bitmap cell_of(const State& state, Byte code) {
    if (const auto character = rom_character(state.rom, code)) {
        return builtin_cell(*character).value_or(Bitmap(cell));
    }
    return character_from_rows(
        ByteView(state.ram.custom_characters).subspan(code % custom_count * std::size_t{cell.height}));
}

void print_character(Machine& m, Byte code) {
    // As Adafruit's backpack does.
    if (!m.traits().follows_line_ends && (code == '\r' || code == '\n')) {
        for (int left = code == '\r' ? grid_of(m).width - cursor_of(m).x : 0; left > 0; --left) {
            print_character(m, ' ');
        }
        return;
    }
    switch (code) {
    case '\b': step_left(m); break;
    case '\f': clear(m); break;
    case '\r': cursor_of(m).x = 0; break;
    case '\n':
        scroll_if_due(m);
        next_line(m, false);
        break;
    default:
        scroll_if_due(m);
        put(m, cursor_of(m), code);
        step_right(m);
    }
}

Bitmap character_picture(const Machine& m) {
    const auto corner_of = [](Point at) { return Point{at.x * (cell.width + 1), at.y * (cell.height + 1)}; };
    const int columns = grid_of(m).width;
    Bitmap picture(m.unit().pixels());
    for (int i = 0; i < std::ssize(m.ram.cells); ++i) {
        picture.stamp(cell_of(m, m.ram.cells[i]), corner_of({i % columns, i / columns}));
    }
    const Point* cursor = find_in(m.ram.cursors, 0);
    const Point corner = corner_of(cursor == nullptr ? Point{} : *cursor);
    if (m.live.underline_cursor) {
        picture.fill({corner.x, corner.y + cell.height - 1, cell.width, 1}, true);
    }
    if (m.live.block_cursor && m.now.time_since_epoch() / blink_time % 2 == 0) {
        picture.fill({corner.x, corner.y, cell.width, cell.height}, true);
    }
    return picture;
}

Handlers character_handlers() {
    return {
        {Op::clear, [](Machine& m, const Call&) { clear(m); }},
        {Op::home, [](Machine& m, const Call&) { cursor_of(m) = {}; }},
        {Op::cursor, move_cursor},
        {Op::cursor_left, [](Machine& m, const Call&) { step_left(m); }},
        {Op::cursor_right, [](Machine& m, const Call&) { step_right(m); }},
        {Op::underline_on, sets(&Settings::underline_cursor, true)},
        {Op::underline_off, sets(&Settings::underline_cursor, false)},
        {Op::block_on, sets(&Settings::block_cursor, true)},
        {Op::block_off, sets(&Settings::block_cursor, false)},
        {Op::wide_bars_init, loads(Bank::vertical_bars)},
        {Op::narrow_bars_init,
         [](Machine& m, const Call&) { m.ram.custom_characters = blocks(narrow_bar_block); }},
        {Op::horizontal_bars_init, loads(Bank::horizontal_bars)},
        {Op::medium_digits_init, loads(Bank::medium_digits)},
        {Op::large_digits_init, loads(Bank::large_digits)},
        {Op::vertical_bar, draw_vertical_bar},
        {Op::horizontal_bar, draw_horizontal_bar},
        {Op::large_digit, draw_large_digit},
        {Op::medium_digit, draw_medium_digit},
        {Op::define_char, define_character},
        {Op::save_char,
         [](Machine& m, const Call& call) {
             save_character(m, static_cast<Bank>(call[0]), call[1], call.data);
         }},
        {Op::load_chars, [](Machine& m, const Call& call) { loads(static_cast<Bank>(call[0]))(m, call); }},
        {Op::startup_char,
         [](Machine& m, const Call& call) { save_character(m, Bank::startup, call[0], call.data); }},
        {Op::screen_size,
         setting([](Settings& settings, const Call& call) { settings.told_size = {call[0], call[1]}; })},
        {Op::startup_screen, [](Machine& m, const Call& call) { m.stored.startup_screen = call.data; }},
    };
}

} // namespace mo::emulator

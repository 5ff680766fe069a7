#include "libmo/operations/text.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"
#include "libmo/text/typing.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::operations {
namespace {

struct TextPlan {
    Strokes strokes;
    std::size_t characters = 0;
    bool in_unnamed_font = false; ///< so the display may have none
};

/// It may ask the display, but sends nothing that shows.
class TextPlanner {
public:
    TextPlanner(ports::Connection& connection, const TextRequest& request)
        : connection_(connection), display_(connection.display()), commands_(display_.commands()),
          request_(request), style_(request.style), size_(display_.identity().model->size),
          text_(without_terminal_codes(request.text, remarks_)) {}

    TextPlan plan() && {
        const bool rings = std::erase(text_, '\a') > 0;
        if (rings && !commands_.has(Op::bell_beep)) {
            remarks_.others.insert(
                fmt::format("the bell is left out: the {} has none", to_string(display_.identity())));
        }
        const bool needs_measures = request_.row || style_.alignment || style_.wrap || style_.has_source();
        if (display_.identity().graphic() && needs_measures) {
            draw();
        } else if (display_.identity().graphic()) {
            write_in_font();
        } else if (needs_measures || request_.at) {
            fill_cells();
        } else if (has_ignored_line_ends()) {
            remarks_.others.insert("this board ignores line ends, and its cursor is not known, so the lines "
                                   "start at the top left. " +
                                   advice::give_position());
            fill_cells();
        } else {
            write_in_cells();
        }
        if (rings && commands_.has(Op::bell_beep)) {
            plan_.strokes.emplace_back(Bytes{'\a'});
            ++plan_.characters;
        }
        return std::move(plan_);
    }

private:
    void report_remarks_of(const text::Lettering& lettering) const {
        report_remarks(remarks_, lettering, display_.observer(),
                       request_.strict ? text::Strictness::strict : text::Strictness::lenient);
    }

    [[nodiscard]] bool has_ignored_line_ends() const {
        return !display_.traits().follows_line_ends && text_.find_first_of(U"\r\n") != Text::npos;
    }

    void check_code_page() {
        const auto beyond_ascii = [](char32_t each) { return each > '~' && !code_in(each); };
        if (!style_.coding.map_file && style_.coding.given() && std::ranges::any_of(text_, beyond_ascii)) {
            remarks_.others.insert(
                fmt::format("the codes of {} are sent, which the display's ROM may show as other signs",
                            style_.coding.code_page) +
                advice::use_no_code_page());
        }
    }

    void write_in_cells() {
        const auto lettering = cell_lettering_for(display_, style_);
        const text::CodedText text = coded(text_, *lettering, remarks_);
        check_code_page();
        check_widths(text.widths, size_.width);
        if (text.ends_a_line_at(size_.width)) {
            remarks_.others.insert(
                "a line that fills its row is followed by an empty one, or lands on another row. " +
                advice::give_position());
        }
        check_rows(text.widths, size_.height);
        report_remarks_of(*lettering);
        plan_.strokes = text.preparations;
        plan_.strokes.emplace_back(text.codes);
        plan_.characters = text.codes.size();
    }

    void check_widths(const std::vector<int>& widths, int room) {
        if (std::ranges::max(widths) > room) {
            remarks_.others.insert("a line is wider than the screen, so the display breaks it where the edge "
                                   "falls, and may write over the start. " +
                                   advice::wrap());
        }
    }

    void check_rows(const std::vector<int>& widths, int rows) {
        if (std::ssize(widths) - (widths.back() == 0 ? 1 : 0) > rows) {
            remarks_.others.insert(fmt::format("the text reaches below the screen, which has room for {}, so "
                                               "not all of it shows where it should",
                                               counted(rows, "row")));
        }
    }

    void fill_cells() {
        check_code_page();
        const text::LaidOut page = lay_out_on(*surface_for(connection_, style_));
        // The next text goes on from here, as it would after the display's own.
        if (const Point next{page.rows.back().at.x, page.rows.back().at.y + 1};
            text_.ends_with('\n') && next.y < size_.height) {
            plan_.strokes.emplace_back(cursor_call(commands_, {request_.at.value_or(Point{}).x, next.y}));
        } else if (page.rows.back().width == 0 && !request_.row) {
            plan_.strokes.emplace_back(
                cursor_call(commands_, {std::min(next.x, size_.width - 1), next.y - 1}));
        }
    }

    void draw() {
        const int chosen = display_.cache().chosen_font;
        const auto current = style_.stored_font || style_.has_source()
                                 ? std::nullopt
                                 : font_on(connection_.directory(), chosen, style_.coding);
        lay_out_on(*(
            current
                ? pixel_surface(commands_, typeface_for(*current, to_string(FileId{FileType::font, chosen})))
                : surface_for(connection_, style_)));
        if (style_.stored_font) {
            plan_.strokes.emplace_back(commands_.call(Op::font, {*style_.stored_font}));
        }
    }

    /// That of the current font or, where only `builtin` has all that the text needs, that at the same
    /// height.
    std::unique_ptr<text::Typeface> typeface_for(const text::CodedFont& current, const std::string& name) {
        const auto missing_in = [&](text::Typeface& typeface) {
            text::Remarks remarks;
            for (const Text& line : text::lines_of(text_)) {
                spelled(line, typeface, remarks);
            }
            return remarks.missing;
        };
        auto own = typeface_of(current, name);
        const Text missing = missing_in(*own);
        if (missing.empty() || own->height() < builtin_font().height) {
            return own;
        }
        auto builtin = text::builtin_typeface(own->height());
        if (!missing_in(*builtin).empty()) {
            return own;
        }
        if (current.font != builtin_font() && current.font != stand_in_font()) {
            remarks_.others.insert(fmt::format("{} lacks {}, so the text is drawn in builtin", name,
                                               text::describe(missing[0])));
        }
        return builtin;
    }

    text::LaidOut lay_out_on(text::Surface& surface) {
        Point at = request_.at.value_or(Point{});
        if (const int rows = rows_in(text::area_from({}, commands_), surface); request_.row >= rows) {
            throw Error(Failure::usage,
                        fmt::format("there is no row {}: the screen has {}", request_.row.value_or(0),
                                    counted(rows, "row")),
                        "rows count from 0");
        }
        at.y += request_.row.value_or(0) * surface.pitch();
        const text::PageStyle style{.area = text::area_from(at, commands_),
                                    .alignment = style_.alignment.value_or(text::Alignment::left),
                                    .overflow = style_.wrap    ? text::Overflow::wrapped
                                                : request_.row ? text::Overflow::cut
                                                               : text::Overflow::folded,
                                    .replacing = request_.row ? text::Replacing::its_rows
                                                              : text::Replacing::its_letters};
        text::LaidOut page = lay_out(text::lines_of(text_), surface, style, remarks_);
        if (page.has_broken_rows) {
            remarks_.others.insert(fmt::format("a line is wider than the screen, and is {} at the edge. ",
                                               request_.row ? "cut" : "parted") +
                                   advice::wrap());
        }
        if (page.lost_rows) {
            remarks_.others.insert(
                fmt::format("the text needs more than the {} from there down, so its end is left out",
                            counted(page.rows.size(), "row")));
        }
        append(plan_.strokes, surface.paint(page));
        report_remarks_of(surface.lettering());
        plan_.characters = std::ranges::count(text_, '\n');
        for (const text::PlacedRow& row : page.rows) {
            plan_.characters += row.text.size();
        }
        return page;
    }

    void write_in_font() {
        const int id = style_.stored_font.value_or(display_.cache().chosen_font);
        const Point at = request_.at.value_or(Point{});
        cursor_call(commands_, at); // It fails for a position that is off the screen.
                                    // A display's own LF leads to the left edge.
        const bool places_lines =
            request_.at && text_.find('\n') != Text::npos && (at.x > 0 || has_ignored_line_ends());
        if (style_.stored_font) {
            // A display shows nothing in a font that it lacks.
            connection_.directory().require({FileType::font, id});
            plan_.strokes.emplace_back(commands_.call(Op::font, {id}));
        }
        const bool was_chosen = !style_.stored_font && display_.cache().font_is_certain;
        const auto known = style_.stored_font || places_lines || was_chosen
                               ? font_on(connection_.directory(), id, style_.coding)
                               : std::nullopt;
        if (known && was_chosen) {
            // The display may have restarted since, and the codes suit only this font.
            plan_.strokes.emplace_back(commands_.call(Op::font, {id}));
        }
        if (places_lines && !known && !style_.stored_font) {
            return draw();
        }
        // From the top left, the display itself can count rows in a font whose height we do not know.
        const bool can_place = places_lines && (known || at == Point{});
        if (has_ignored_line_ends() && !can_place) {
            remarks_.others.insert(
                fmt::format("a legacy display ignores line ends, and {} is not known here. {}",
                            request_.at ? "the font's height" : "its cursor",
                            request_.at ? advice::give_font_file() : advice::give_position()));
            text_.erase(text_.find_last_not_of(U"\r\n") + 1);
            std::ranges::replace(text_, '\n', ' ');
        }
        const text::CodeMap map = known ? known->map : style_.coding.load(display_.observer());
        text::FontLettering lettering(map, known ? std::optional(known->font) : std::nullopt,
                                      to_string(FileId{FileType::font, id}));
        const text::CodedText text = coded(text_, lettering, remarks_);
        const auto font = known ? known->font : font_last_seen(display_, id);
        if (font) {
            check_font(*font, map, text.codes, at);
        } else if (can_place) {
            check_rows(text.widths,
                       size_.height / (builtin_font().height + factory_line_spacing)); // at best
        }
        if (remarks_.stand_ins.upper_bound('~') != remarks_.stand_ins.end()) {
            remarks_.remedy = advice::draw_on_host();
        }
        report_remarks_of(lettering);
        if (request_.at) {
            plan_.strokes.emplace_back(cursor_call(commands_, at));
        }
        if (can_place) {
            place_lines(text.codes, at, known ? std::optional(known->font.height) : std::nullopt);
        } else {
            plan_.strokes.emplace_back(text.codes);
        }
        plan_.characters = text.codes.size();
        plan_.in_unnamed_font = !known && !text.codes.empty();
    }

    void check_font(const Font& font, const text::CodeMap& map, ByteView codes, Point at) {
        if (const std::string lacking = lacking_in(font, map, codes); !lacking.empty()) {
            remarks_.others.insert(
                fmt::format("the font that was chosen last lacks {}, which will not show. ", lacking) +
                advice::choose_another_font());
        }
        std::vector<int> widths;
        for (const std::string_view line : split(as_text(codes), '\n')) {
            widths.push_back(line_width(font, to_bytes(line)));
        }
        check_widths(widths, size_.width - at.x);
        check_rows(widths,
                   (size_.height - at.y + factory_line_spacing) / (font.height + factory_line_spacing));
    }

    void place_lines(ByteView codes, Point at, std::optional<int> height) {
        const auto lines = split(as_text(codes), '\n');
        plan_.strokes.emplace_back(to_bytes(lines[0]));
        for (int row = 1; row < std::ssize(lines); ++row) {
            const int y = at.y + (row * (height.value_or(1) + factory_line_spacing));
            if (y + height.value_or(1) > size_.height) {
                break;
            }
            plan_.strokes.emplace_back(height ? cursor_call(commands_, {at.x, y})
                                              : commands_.call(Op::cursor, {0, row}));
            plan_.strokes.emplace_back(to_bytes(lines[row]));
        }
    }

    ports::Connection& connection_;
    device::Display& display_;
    const CommandSet& commands_;
    const TextRequest& request_;
    const TextStyle& style_;
    Size size_;
    text::Remarks remarks_;
    Text text_;
    TextPlan plan_;
};

} // namespace

std::size_t write_text(ports::Connection& connection, const TextRequest& request) {
    if (request.row && (request.at || *request.row < 0)) {
        throw Error(Failure::usage, "text goes to a position, or to a row from 0 up, and not to both");
    }
    const TextPlan plan = TextPlanner(connection, request).plan();
    if (connection.is_dry_run()) {
        return plan.characters;
    }
    device::Display& display = connection.display();
    display.send(plan.strokes);
    if (plan.in_unnamed_font && connection.directory().is_known_empty()) {
        display.observer().warning("nothing shows, since the display has no font. " +
                                   advice::upload_a_font());
    }
    return plan.characters;
}

} // namespace mo::operations

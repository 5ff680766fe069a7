// `mo live --input text`.
#include "apps/mo/live/renderer.hpp"
#include "apps/mo/live/typed_screen.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/surface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::live {
namespace {

constexpr Duration time_to_read_start = 1s;

/// True if only a little has changed, such as a number, so that the row need not start again.
bool is_similar(TextView before, TextView after) {
    constexpr std::size_t piece = 4;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < after.size(); at += piece) {
        kept += before.find(after.substr(at, piece)) != TextView::npos ? piece : 0;
    }
    return 2 * kept >= after.size();
}

/// Scrolls the rows of a page that are too long, in a loop.
class Marquee {
public:
    /// In cells or in pixels.
    struct Pace {
        int step = 1;
        Duration time{};
        int gap = 0; ///< between a row's end and its start
    };
    explicit Marquee(Pace pace) : pace_(pace) {}

    /// Moves each row whose step is due, and returns whether any moved. A slow link slows the rows.
    bool advance(const text::Page& page, Instant now);
    [[nodiscard]] text::Page moved(const text::Page& page) const;

private:
    struct RowState {
        Text text;
        int offset = 0;
        Instant next_step;
    };

    Pace pace_;
    std::vector<RowState> rows_; ///< one for each row
};

bool Marquee::advance(const text::Page& page, Instant now) {
    bool stepped = false;
    rows_.resize(page.rows.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const text::PlacedRow& row = page.rows[i];
        RowState& state = rows_[i];
        const bool fits = row.width <= page.areas.at(0).width;
        if (fits || (state.text != row.text && !is_similar(state.text, row.text))) {
            state = {.next_step = now + time_to_read_start};
        }
        state.text = row.text;
        if (now >= state.next_step) {
            state.offset += pace_.step;
            state.offset = state.offset < row.width + pace_.gap ? state.offset : 0;
            state.next_step = now + (state.offset == 0 ? time_to_read_start : pace_.time);
            stepped = true;
        }
    }
    return stepped;
}

text::Page Marquee::moved(const text::Page& page) const {
    text::Page result{.areas = page.areas};
    for (std::size_t i = 0; i < page.rows.size(); ++i) {
        text::PlacedRow row = page.rows[i];
        const int too_long = row.width - page.areas.at(0).width;
        if (too_long > 0) {
            const int forwards = row.direction == text::Direction::right_to_left ? -1 : 1;
            row.at.x -= (forwards < 0 ? too_long : 0) + (i < rows_.size() ? forwards * rows_[i].offset : 0);
            result.rows.push_back(row);
            row.at.x += forwards * (row.width + pace_.gap);
        }
        result.rows.push_back(row);
    }
    return result;
}

class TextRenderer final : public Renderer {
public:
    TextRenderer(const LiveOptions& options, WarnOnce& observer) : options_(options), observer_(observer) {}

    void take(std::string_view bytes, Instant now) override {
        const std::scoped_lock lock(mutex_);
        typed_.take(bytes, now);
    }

    void end_input() override {
        const std::scoped_lock lock(mutex_);
        typed_.end();
        ended_ = true;
    }

    void begin(ports::Connection& connection) override {
        display_ = &connection.display();
        surface_ = surface_for(connection, options_.style);
        style_ = {.area = text::area_from(options_.at.value_or(Point{}), display_->commands()),
                  .alignment = options_.style.alignment.value_or(text::Alignment::left),
                  .overflow = options_.marquee      ? text::Overflow::kept
                              : options_.style.wrap ? text::Overflow::wrapped
                                                    : text::Overflow::cut,
                  .scrolls = true};
        rows_in(style_.area, *surface_);
        reset_screen();
        is_fresh_ = !std::exchange(has_begun_, true);
    }

    bool draw(Instant now) override {
        std::unique_lock lock(mutex_);
        ScreenText wanted = typed_.at(now);
        const bool ended = ended_;
        lock.unlock();

        Strokes strokes = std::exchange(is_fresh_, false) && !options_.at ? surface_->clear() : Strokes{};
        const bool changed = wanted != laid_out_;
        if (changed) {
            lay_out_anew(std::move(wanted));
        }
        if (!marquee_ || ended) {
            // The last screen is left with its rows at their starts.
            marquee_.emplace(
                display_->identity().graphic()
                    ? Marquee::Pace{std::max(2, surface_->row_height() / 4), 50ms, 3 * surface_->row_height()}
                    : Marquee::Pace{1, 300ms, 3});
        }
        if ((options_.marquee && marquee_->advance(page_, now)) || changed || ended) {
            append(strokes, surface_->paint(options_.marquee ? marquee_->moved(page_) : page_));
        }
        display_->send(strokes);
        return !strokes.empty();
    }

    void reset_screen() override {
        surface_->forget();
        laid_out_.reset();
    }

private:
    void lay_out_anew(ScreenText wanted) {
        text::Remarks remarks;
        const text::LaidOut page = lay_out(wanted.lines, *surface_, style_, remarks);
        if (page.has_broken_rows) {
            observer_.warning("a line is wider than the screen, and is cut at the edge. --wrap or --marquee "
                              "shows all of it");
        }
        if (page.lost_rows && wanted.is_page) {
            observer_.warning(
                fmt::format("a page has more than the {} that fit, so its first ones have scrolled away",
                            counted(page.rows.size(), "row")));
        }
        if (wanted.has_unknown_codes) {
            observer_.warning("the input has terminal codes that mo does not follow, so the screen may "
                              "differ from a terminal's");
        }
        report(remarks);
        page_ = page;
        laid_out_ = std::move(wanted);
    }

    void report(text::Remarks remarks) {
        for (const char32_t character : remarks.missing) {
            observer_.warning(
                character == replacement_character
                    ? "the input is not all UTF-8; ? stands for what cannot be read"
                    : fmt::format("{} cannot be shown, and is replaced", text::describe(character)));
        }
        // Tabs are normal in terminal output, so they get no warning.
        remarks.stand_ins.erase('\t');
        std::erase_if(remarks.stand_ins,
                      [&](const auto& each) { return !stood_in_.insert(each.first).second; });
        for (const std::string& warning : remarks.warnings()) {
            observer_.warning_about(remarks.out_of_room && (remarks.in_latin || !remarks.stand_ins.empty())
                                        ? "custom characters"
                                        : warning,
                                    warning);
        }
    }

    const LiveOptions& options_;
    WarnOnce& observer_;
    std::mutex mutex_; ///< of the next two
    TypedScreen typed_;
    bool ended_ = false;

    device::Display* display_ = nullptr;
    std::unique_ptr<text::Surface> surface_;
    text::PageStyle style_;
    bool has_begun_ = false;
    bool is_fresh_ = false;
    std::optional<ScreenText> laid_out_;
    text::Page page_;
    std::optional<Marquee> marquee_;
    std::set<char32_t> stood_in_; ///< Unicode has only some thousands that have a stand-in
};

} // namespace

std::unique_ptr<Renderer> text_renderer(const LiveOptions& options, WarnOnce& observer) {
    return std::make_unique<TextRenderer>(options, observer);
}

} // namespace mo::live

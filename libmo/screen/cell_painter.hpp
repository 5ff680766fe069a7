// Changes a character unit's cells.
//
// Each run of cells starts with a cursor command and stays in its row, since units differ in where text goes
// on after a row's end.
#pragma once

#include "libmo/screen/strokes.hpp"

namespace mo {

/// A code for each cell, row by row. An empty one is left alone, or not known.
using Cells = std::vector<std::optional<Byte>>;

class CellPainter {
public:
    explicit CellPainter(const CommandSet& commands)
        : commands_(commands), grid_(commands.unit().model->size), shown_(grid_.area()) {}

    Strokes paint(const Cells& wanted);
    Strokes clear();
    /// For when anything may be on the screen.
    void forget();

private:
    void stop_scrolling(Strokes& strokes);

    const CommandSet& commands_;
    Size grid_;
    Cells shown_;
    bool may_scroll_ = true;
};

} // namespace mo

// The operator, as prompts on stderr and lines on stdin. A barcode scanner is a keyboard too.
#pragma once

#include "apps/mo/cli/output/console.hpp"
#include "apps/mo/production/testing/operator.hpp"

namespace mo::cli {

class Keyboard final : public production::Operator {
public:
    explicit Keyboard(Console& console) : console_(console) {}

    void prompt(const std::string& text) override;
    std::optional<std::string> read_line(Duration wait) override;
    [[nodiscard]] bool is_at_eof() const override { return has_ended_ && typed_.empty(); }
    [[nodiscard]] bool is_interactive() const override;

private:
    /// Returns whether any input arrived.
    bool read_more(Duration wait);

    Console& console_;
    std::string typed_;
    bool has_ended_ = false;
};

} // namespace mo::cli

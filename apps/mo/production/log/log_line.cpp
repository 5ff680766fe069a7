#include "apps/mo/production/log/log_line.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

namespace mo::production {
namespace {

/// A SAX parser, which is three times as fast as building each line's JSON tree.
class LogLineReader final : public nlohmann::json::json_sax_t {
public:
    std::optional<LogLine> finish() {
        if (result_ != "pass" && result_ != "fail") {
            return std::nullopt;
        }
        line_.passed = result_ == "pass";
        line_.work = enum_named<Work>(job_).value_or(has_differences_ ? Work::verify : Work::provision);
        line_.origin = enum_named<SerialOrigin>(origin_);
        // Release 0.1.0 logs no origin, but lists the settings that it changed.
        line_.was_numbered =
            line_.origin
                ? line_.origin == SerialOrigin::issued || line_.origin == SerialOrigin::label
                : line_.passed && line_.work == Work::provision && (sets_serial_number_ || !has_settings_);
        return std::move(line_);
    }

    bool key(std::string& name) override {
        (depth_ == 1 ? key_ : inner_key_) = name;
        has_differences_ = has_differences_ || (depth_ == 1 && name == "differences");
        has_settings_ = has_settings_ || (depth_ == 1 && name == "settings");
        return true;
    }

    bool string(std::string& text) override {
        if (depth_ == 1) {
            if (std::string* field = text_field()) {
                *field = text;
            }
        } else if (is_at("settings")) {
            sets_serial_number_ = sets_serial_number_ || text == "customer-data" || text == "serial-number";
        } else if (is_at("error") && (inner_key_ == "reason" || inner_key_ == "message")) {
            (inner_key_ == "reason" ? line_.error_reason : line_.error_message) = text;
        } else if (is_at("test") && inner_key_ == "failed") {
            line_.failed_parts.push_back(text);
        } else if (is_at("test") && inner_key_ == "part") {
            part_ = text;
        } else if (is_at("test") && inner_key_ == "result" && depth_ > 2) {
            (text == "pass" ? line_.passed_parts : line_.unproven_parts).push_back(part_);
        }
        return true;
    }

    bool number_unsigned(std::uint64_t value) override {
        const auto small = static_cast<int>(std::min<std::uint64_t>(value, 1'000'000'000));
        if (depth_ == 1 && is_at("serial")) {
            line_.serial = std::to_string(value);
        } else if (depth_ == 1 && is_at("serial_number")) {
            line_.serial_number = std::to_string(value);
        } else if (depth_ == 1 && (is_at("version") || is_at("baud"))) {
            (is_at("version") ? line_.version : line_.baud) = small;
        } else if (is_at("error") && inner_key_ == "code") {
            line_.error_code = small;
        }
        return number_float(small, {});
    }

    bool number_float(double value, const std::string& /*as_written*/) override {
        if (depth_ == 1 && is_at("duration")) {
            line_.duration = std::clamp(value, 0.0, 1e9);
        }
        return true;
    }

    bool start_object(std::size_t /*size*/) override { return ++depth_ > 0; }
    bool start_array(std::size_t /*size*/) override { return ++depth_ > 1; }
    bool end_object() override { return --depth_ >= 0; }
    bool end_array() override { return end_object(); }
    bool null() override { return true; }
    bool boolean(bool /*value*/) override { return true; }
    bool number_integer(std::int64_t /*value*/) override { return true; }
    bool binary(binary_t& /*bytes*/) override { return true; }
    bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                     const nlohmann::json::exception& /*error*/) override {
        return false;
    }

private:
    [[nodiscard]] bool is_at(std::string_view key) const { return key_ == key; }

    std::string* text_field() {
        static const std::map<std::string, std::string LogLine::*> fields{
            {"time", &LogLine::time},
            {"port", &LogLine::port},
            {"usb_serial", &LogLine::usb_serial},
            {"station", &LogLine::station},
            {"operator", &LogLine::operator_name},
            {"mo_version", &LogLine::mo_version},
            {"model", &LogLine::model},
            {"firmware", &LogLine::firmware},
            {"manifest_sha256", &LogLine::manifest_sha256},
            {"serial", &LogLine::serial},
            {"customer_data_before", &LogLine::customer_data_before},
            {"customer_data", &LogLine::customer_data}};
        if (const auto found = fields.find(key_); found != fields.end()) {
            return &(line_.*found->second);
        }
        return is_at("result")          ? &result_
               : is_at("job")           ? &job_
               : is_at("serial_origin") ? &origin_
                                        : nullptr;
    }

    LogLine line_;
    int depth_ = 0;
    std::string key_;
    std::string inner_key_;
    std::string result_;
    std::string part_;
    std::string job_;
    std::string origin_;
    bool has_differences_ = false;
    bool has_settings_ = false;
    bool sets_serial_number_ = false;
};

} // namespace

std::optional<LogLine> parse_log_line(std::string_view text) {
    LogLineReader reader;
    return nlohmann::json::sax_parse(text.data(), text.data() + text.size(), &reader) ? reader.finish()
                                                                                      : std::nullopt;
}

std::string_view peek_serial_number(std::string_view text) {
    // This cannot match inside a JSON string, where the quotes would be escaped.
    constexpr std::string_view key = R"(,"serial":)";
    const std::size_t start = text.find(key);
    text.remove_prefix(start == std::string_view::npos ? text.size() : start + key.size());
    return text.substr(0, text.find(','));
}

} // namespace mo::production

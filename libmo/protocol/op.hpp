// The names by which code refers to the displays' commands.
#pragma once

namespace mo {

/// What a command does, whatever its bytes are on a given unit. The command table gives the bytes.
enum class Op {
    // clang-format off
    // Communication
    baud, custom_baud, baud_divisor, i2c_address, reply_protocol, flow_mode, flow_trigger, flow_on, flow_off,
    flow_bytes, echo, delay, reset,
    // Text
    clear, home, cursor, cursor_pixel, text_extents, window_init, window, window_clear, label_init,
    scrolling_label_init, label, scroll_on, scroll_off, wrap_on, wrap_off, font, font_metrics, box_space,
    // Drawing
    colour, pixel, line, line_to, rect, fill_rect, round_rect, fill_round_rect, circle, fill_circle, ellipse,
    fill_ellipse, scroll_area, bitmap, bitmap_part, direct_bitmap, direct_rows, nine_slice,
    // Graphs and animations
    bar_init, nine_slice_bar_init, bar, strip_init, strip_shift, chart_init, chart, animation, animation_delete,
    animation_run, animation_frame, read_animation_frame,
    // Character displays
    underline_on, underline_off, block_on, block_off, cursor_left, cursor_right, wide_bars_init, narrow_bars_init,
    vertical_bar, horizontal_bars_init, horizontal_bar, large_digits_init, large_digit, medium_digits_init,
    medium_digit, define_char, save_char, load_chars, startup_char, startup_screen, screen_size,
    // Outputs
    backlight_on, backlight_off, brightness, save_brightness, vfd_brightness, save_vfd_brightness,
    backlight_colour, contrast, save_contrast, gpo_on, gpo_off, startup_gpo, led, buzz, bell_beep, fan_power,
    read_fan, fan_frequency, startup_fan_frequency, one_wire_search, one_wire,
    // Keypad
    keys_auto, keys_polled, poll_key, clear_keys, debounce, repeat_mode, repeat_off, key_codes, key_beep,
    keypad_backlight_off, keypad_brightness, auto_backlight, typematic_delay, typematic_interval, scripted_key,
    // Touch
    touch_mode, region_events, region, region_delete, regions_clear, slider, slider_delete, sliders_clear,
    drag_threshold, pressure_threshold, calibrate, touch_beep, scripted_button,
    // Files
    upload_font, upload_bitmap, upload_script, upload_nine_slice, upload_animation, upload_mask,
    upload_nine_slice_mask, upload_image, download_file, download_image, xmodem_upload_file, xmodem_upload_image,
    xmodem_download_file, xmodem_download_image, run_script, purge, delete_file, move_file, read_free_space,
    read_directory,
    // The unit itself
    remember, lock, save_lock, customer_data, read_customer_data, serial_number, read_serial_number,
    scratchpad, read_scratchpad, read_version, read_type, read_screen,
    // clang-format on
};

} // namespace mo

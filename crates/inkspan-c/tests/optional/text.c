// Shaped and wrapped text. The library must have been built with the feature `text`.

#include "../check.h"

#include <math.h>

static inkspan_typesetter *typesetter_of(const char *path, const inkspan_strike_options *options) {
    inkspan_strike *strike = strike_of(path, 20, options);
    inkspan_typesetter *typesetter;
    OK(inkspan_typesetter_new(strike, &typesetter));
    inkspan_strike_free(strike);
    return typesetter;
}

// The results of set_text, which last until its next call.
static inkspan_layout *layout;
static const inkspan_layout_info *info;

static void set_text(const inkspan_typesetter *typesetter, const char *text) {
    inkspan_layout_free(layout);
    OK(inkspan_layout_new(typesetter, text, strlen(text), &layout));
    OK(inkspan_layout_describe(layout, &info));
}

static const inkspan_placed_glyph *glyph_at(size_t index) {
    const inkspan_placed_glyph *placed;
    OK(inkspan_layout_glyph(layout, index, &placed));
    return placed;
}

static const inkspan_line *line_at(size_t index) {
    const inkspan_line *line;
    OK(inkspan_layout_line(layout, index, &line));
    return line;
}

static void text_is_shaped(void) {
    inkspan_typesetter *typesetter = typesetter_of(sans_path, NULL);
    set_text(typesetter, "fi");
    CHECK(info->glyph_count == 1);
    OK(inkspan_typesetter_feature(typesetter, "-liga"));
    FAILS(inkspan_typesetter_feature(typesetter, "="), INKSPAN_INVALID_ARGUMENT, "not a feature");
    set_text(typesetter, "fi");
    CHECK(info->glyph_count == 2 && glyph_at(1)->cluster == 1 && glyph_at(1)->x > 0);

    set_text(typesetter, "б");
    const uint32_t russian = glyph_at(0)->glyph;
    OK(inkspan_typesetter_language(typesetter, "sr"));
    set_text(typesetter, "б");
    CHECK(glyph_at(0)->glyph != russian);

    set_text(typesetter, "שלום");
    CHECK(line_at(0)->is_right_to_left && glyph_at(0)->cluster == 6);
    OK(inkspan_typesetter_direction(typesetter, INKSPAN_DIRECTION_LEFT_TO_RIGHT));
    set_text(typesetter, "שלום");
    CHECK(!line_at(0)->is_right_to_left && glyph_at(0)->cluster == 6);
    inkspan_typesetter_free(typesetter);
}

static void a_fallback_font_fills_in(void) {
    inkspan_typesetter *typesetter = typesetter_of(variable_path, NULL);
    inkspan_strike *fallback = strike_of(sans_path, 20, NULL);
    OK(inkspan_typesetter_fallback(typesetter, fallback));
    inkspan_strike_free(fallback);
    set_text(typesetter, "Aש字");
    inkspan_typesetter_free(typesetter);
    CHECK(glyph_at(0)->font == 0 && glyph_at(1)->font == 1 && glyph_at(2)->glyph == 0);
    CHECK(info->missing_count == 1 && info->missing[0] == 0x5B57);
}

static void lines_wrap_and_align(void) {
    const char *text = "Waffles for the office";
    inkspan_typesetter *typesetter = typesetter_of(sans_path, NULL);
    OK(inkspan_typesetter_width(typesetter, 160));
    OK(inkspan_typesetter_align(typesetter, INKSPAN_ALIGN_RIGHT));
    set_text(typesetter, text);
    const inkspan_line last = *line_at(1);
    const double pitch = last.baseline - line_at(0)->baseline;
    CHECK(info->line_count == 2 && info->width == 160 && fabs(last.left + last.width - 160) < 1e-6);
    CHECK(last.first_byte == 16 && last.byte_count == 6);
    CHECK(last.first_glyph + last.glyph_count == info->glyph_count);
    CHECK(glyph_at(last.first_glyph)->y == last.baseline && info->height > last.baseline);

    OK(inkspan_typesetter_line_spacing(typesetter, 2));
    set_text(typesetter, text);
    CHECK(fabs(line_at(1)->baseline - line_at(0)->baseline - 2 * pitch) <= 1);
    OK(inkspan_typesetter_width(typesetter, INFINITY));
    set_text(typesetter, text);
    CHECK(info->line_count == 1);
    inkspan_typesetter_free(typesetter);
}

static void a_text_field_finds_its_carets(void) {
    inkspan_typesetter *typesetter = typesetter_of(sans_path, NULL);
    const inkspan_grapheme *grapheme;
    inkspan_caret caret, nearest;
    inkspan_highlight highlight;
    size_t count;
    OK(inkspan_typesetter_empty_last_line(typesetter, true));
    set_text(typesetter, "fix\nשל\n");
    const inkspan_placed_glyph ligature = *glyph_at(0);
    CHECK(info->line_count == 3 && info->grapheme_count == 5 && line_at(1)->first_grapheme == 3);
    CHECK(ligature.cluster_end == 2 && ligature.advance == glyph_at(1)->x && !ligature.is_right_to_left);
    CHECK(glyph_at(2)->is_right_to_left && line_at(1)->grapheme_count == 2);
    OK(inkspan_layout_grapheme(layout, 1, &grapheme));
    CHECK(grapheme->first_byte == 1 && grapheme->byte_count == 1 && grapheme->width == ligature.advance / 2);

    OK(inkspan_layout_caret(layout, 1, &caret));
    CHECK(caret.x == grapheme->left && caret.top == line_at(0)->top && caret.bottom == line_at(0)->bottom);
    OK(inkspan_layout_caret_at(layout, caret.x + 1, -50, &nearest));
    CHECK(nearest.byte == 1 && nearest.line == 0);
    OK(inkspan_layout_selection(layout, 1, SIZE_MAX, &highlight, 1, &count));
    CHECK(count == 2 && highlight.left == caret.x && highlight.right == line_at(0)->width);
    inkspan_typesetter_free(typesetter);
}

static void letters_and_lines_can_be_spaced(void) {
    inkspan_typesetter *typesetter = typesetter_of(sans_path, NULL);
    inkspan_strike *tall = strike_of(variable_path, 60, NULL);
    OK(inkspan_typesetter_fallback(typesetter, tall));
    set_text(typesetter, "HH");
    const double height = info->height, second = glyph_at(1)->x;
    OK(inkspan_typesetter_letter_spacing(typesetter, 3));
    OK(inkspan_typesetter_line_height(typesetter, INKSPAN_LINE_HEIGHT_ALL_FONTS));
    set_text(typesetter, "HH");
    CHECK(info->height > 2 * height && fabs(glyph_at(1)->x - second - 3) < 1e-3);
    inkspan_strike_free(tall);
    inkspan_typesetter_free(typesetter);
}

static void a_label_shrinks_to_fit(void) {
    inkspan_typesetter *typesetter = typesetter_of(sans_path, NULL);
    const inkspan_strike *shrunk;
    float advance;
    bool fits;
    inkspan_layout_free(layout);
    OK(inkspan_layout_to_fit(typesetter, "HHHHHH", 6, 60, INFINITY, 8, &layout));
    inkspan_typesetter_free(typesetter);
    OK(inkspan_layout_describe(layout, &info));
    CHECK(info->size == 13.25f && !inkspan_layout_fits(layout, 60, 99, &fits) && fits);
    CHECK(!inkspan_layout_fits(layout, 50, 99, &fits) && !fits);
    OK(inkspan_layout_strike(layout, 0, &shrunk));
    OK(inkspan_strike_advance(shrunk, glyph_at(0)->glyph, &advance));
    CHECK(fabs(glyph_at(1)->x - advance) < 1e-3);
    FAILS(inkspan_layout_strike(layout, 1, &shrunk), INKSPAN_INVALID_ARGUMENT, "no font 1");
}

static void a_layout_is_drawn_in_its_frame(void) {
    inkspan_strike_options *options;
    inkspan_renderer *renderer;
    inkspan_frame *frame;
    const inkspan_image *image;
    OK(inkspan_strike_options_new(&options));
    OK(inkspan_strike_options_format(options, INKSPAN_FORMAT_RGBA));
    inkspan_typesetter *typesetter = typesetter_of(sans_path, options);
    OK(inkspan_typesetter_width(typesetter, 40));
    OK(inkspan_renderer_new(&renderer));
    set_text(typesetter, "H");
    OK(inkspan_layout_render(renderer, layout, NULL, &image));
    CHECK(image->x == 0 && image->width == 40 && image->pixels[3] == 0);

    OK(inkspan_frame_new(&frame));
    OK(inkspan_frame_margin(frame, 1, 2, 3, 4));
    OK(inkspan_frame_offset(frame, 100, 200));
    OK(inkspan_frame_background(frame, 0x102030FF));
    OK(inkspan_layout_render(renderer, layout, frame, &image));
    CHECK(image->x == 96 && image->y == 199 && image->width == 46);
    CHECK(!memcmp(image->pixels, "\x10\x20\x30\xFF", 4));
    // This pixel is in the left stem of the H, which is white.
    CHECK(!memcmp(image->pixels + 10 * image->row_bytes + 6 * 4, "\xFF\xFF\xFF\xFF", 4));

    inkspan_frame_free(frame);
    inkspan_renderer_free(renderer);
    inkspan_typesetter_free(typesetter);
    inkspan_strike_options_free(options);
}

static void bad_requests_are_errors(void) {
    inkspan_typesetter *typesetter = typesetter_of(sans_path, NULL), *no_typesetter;
    inkspan_layout *none;
    const inkspan_line *line;
    const inkspan_image *image;
    FAILS(inkspan_layout_new(typesetter, "ab\xFF", 3, &none), INKSPAN_INVALID_ARGUMENT, "at byte 2");
    FAILS(inkspan_layout_new(typesetter, NULL, 1, &none), INKSPAN_NULL_POINTER, "the text");
    FAILS(inkspan_typesetter_align(typesetter, 9999), INKSPAN_INVALID_ARGUMENT, "no alignment");
    FAILS(inkspan_typesetter_direction(typesetter, 9999), INKSPAN_INVALID_ARGUMENT, "no direction");
    FAILS(inkspan_typesetter_fallback(typesetter, NULL), INKSPAN_NULL_POINTER, "the strike");
    FAILS(inkspan_typesetter_new(NULL, &no_typesetter), INKSPAN_NULL_POINTER, "the strike");
    FAILS(inkspan_layout_render(NULL, layout, NULL, &image), INKSPAN_NULL_POINTER, "the renderer");
    FAILS(inkspan_frame_offset(NULL, 0, 0), INKSPAN_NULL_POINTER, "the frame");
    set_text(typesetter, "");
    FAILS(inkspan_layout_line(layout, 1, &line), INKSPAN_INVALID_ARGUMENT, "no line 1");
    OK(inkspan_typesetter_width(typesetter, -1));
    FAILS(inkspan_layout_new(typesetter, "a", 1, &none), INKSPAN_INVALID_ARGUMENT, "the width");
    CHECK(!none);
    inkspan_typesetter_free(typesetter);
}

void test_text(void) {
    text_is_shaped();
    a_fallback_font_fills_in();
    lines_wrap_and_align();
    a_text_field_finds_its_carets();
    letters_and_lines_can_be_spaced();
    a_label_shrinks_to_fit();
    a_layout_is_drawn_in_its_frame();
    bad_requests_are_errors();
    inkspan_layout_free(layout);
}

// Opening fonts, and their characters and metrics.

#include "check.h"

#include <math.h>

static uint8_t *read_file(const char *path, size_t *length) {
    enum { CAPACITY = 4 << 20 };
    FILE *file = fopen(path, "rb");
    uint8_t *bytes = malloc(CAPACITY);
    CHECK(file && bytes);
    *length = fread(bytes, 1, CAPACITY, file);
    CHECK(feof(file) && !fclose(file));
    return bytes;
}

static void a_copy_outlives_its_bytes(void) {
    size_t length;
    uint8_t *bytes = read_file(sans_path, &length);
    inkspan_font *copied, *borrowed;
    const inkspan_font_info *info;
    uint32_t glyph;
    OK(inkspan_font_copy(bytes, length, 0, &copied));
    OK(inkspan_font_borrow(bytes, length, 0, &borrowed));
    CHECK(!inkspan_font_glyph(borrowed, 'A', &glyph) && glyph == CAPITAL_A);
    inkspan_font_free(borrowed);
    free(bytes);

    OK(inkspan_font_describe(copied, &info));
    CHECK(!strcmp(info->family, "DejaVu Sans") && !strcmp(info->style, "Book"));
    CHECK(info->units_per_em == 2048 && info->glyph_count > 6000 && info->face_count == 1);
    CHECK(info->axis_count == 0 && info->instance_count == 0);
    inkspan_font_free(copied);
}

static void what_is_no_font_is_refused(void) {
    size_t length;
    uint8_t *bytes = read_file(sans_path, &length);
    inkspan_font *font;
    FAILS(inkspan_font_open("no such file.ttf", 0, &font), INKSPAN_FILE_ERROR, "no such file.ttf");
    FAILS(inkspan_font_open(".", 0, &font), INKSPAN_FILE_ERROR, "not a regular file");
    FAILS(inkspan_font_borrow(bytes, SIZE_MAX, 0, &font), INKSPAN_INVALID_ARGUMENT, "length");
    CHECK(inkspan_font_borrow(NULL, 0, 0, &font) == INKSPAN_NOT_A_FONT);
    CHECK(inkspan_font_copy("These are only words.", 21, 0, &font) == INKSPAN_NOT_A_FONT);
    CHECK(inkspan_font_copy(bytes, 400, 0, &font) == INKSPAN_MALFORMED);
    CHECK(inkspan_font_borrow(bytes, length, 1, &font) == INKSPAN_NO_SUCH_FACE && !font);
    free(bytes);
}

static void characters_lead_to_glyphs(void) {
    inkspan_font *font;
    uint32_t glyph, glyphs[3];
    size_t count;
    OK(inkspan_font_open(sans_path, 0, &font));
    FAILS(inkspan_font_glyph(font, 0x5B57, &glyph), INKSPAN_NO_SUCH_CHARACTER, "U+5B57");
    CHECK(inkspan_font_glyph(font, 0xD800, &glyph) == INKSPAN_NO_SUCH_CHARACTER && glyph == 0);
    FAILS(inkspan_font_variant_glyph(font, 'A', 0xFE00, &glyph), INKSPAN_NO_SUCH_CHARACTER, "U+0041 U+FE00");

    OK(inkspan_font_glyphs(font, "A\xE5\xAD\x97V", glyphs, 3, &count));
    CHECK(count == 3 && glyphs[0] == CAPITAL_A && glyphs[1] == 0 && glyphs[2] == CAPITAL_V);
    FAILS(inkspan_font_glyphs(font, "ABCD", glyphs, 3, &count), INKSPAN_BUFFER_TOO_SMALL, "4 characters");
    FAILS(inkspan_font_glyphs(font, "\xFF", glyphs, 3, &count), INKSPAN_INVALID_ARGUMENT, "UTF-8");
    FAILS(inkspan_font_glyphs(font, NULL, glyphs, 3, &count), INKSPAN_NULL_POINTER, "text");
    FAILS(inkspan_font_glyphs(font, "A", NULL, 3, &count), INKSPAN_NULL_POINTER, "glyph array");
    inkspan_font_free(font);
}

static void metrics_are_in_pixels(void) {
    // Half of the em, so that these are half of the numbers in the font.
    inkspan_strike *strike = strike_of(sans_path, 1024, NULL);
    inkspan_font *font;
    const inkspan_line_metrics *line;
    float kerning, size;
    OK(inkspan_strike_line_metrics(strike, &line));
    CHECK(line->ascent == 950.5f && line->descent == -241.5f && line->line_height == 1192);
    CHECK(line->underline_top < 0 && line->underline_thickness == 45 && line->strikeout_top > 0);
    CHECK(!inkspan_strike_kerning(strike, CAPITAL_A, CAPITAL_V, &kerning) && kerning == -65.5f);
    OK(inkspan_font_open(sans_path, 0, &font));
    CHECK(!inkspan_font_size_for_height(font, 1192, &size) && size == 1024);
    inkspan_strike_free(strike);

    FAILS(inkspan_strike_new(font, NAN, NULL, &strike), INKSPAN_INVALID_ARGUMENT, "size");
    inkspan_font_free(font);
}

static float advance_of_a(const inkspan_font *font, const inkspan_strike_options *options) {
    inkspan_strike *strike;
    inkspan_renderer *renderer;
    uint32_t glyph;
    float advance;
    OK(inkspan_strike_new(font, 100, options, &strike));
    OK(inkspan_renderer_new(&renderer));
    OK(inkspan_font_glyph(font, 'A', &glyph));
    OK(inkspan_advance(renderer, strike, glyph, &advance));
    inkspan_renderer_free(renderer);
    inkspan_strike_free(strike);
    return advance;
}

static void variable_fonts_vary(void) {
    inkspan_font *font;
    inkspan_strike *strike;
    inkspan_strike_options *options;
    const inkspan_font_info *info;
    const inkspan_axis *axis;
    const char *name;
    OK(inkspan_font_open(variable_path, 0, &font));
    OK(inkspan_font_describe(font, &info));
    OK(inkspan_font_axis(font, 0, &axis));
    CHECK(!strcmp(axis->tag, "wght") && !strcmp(axis->name, "Weight") && !axis->is_hidden);
    CHECK(axis->min == 100 && axis->default_value == 400 && axis->max == 900);
    FAILS(inkspan_font_axis(font, info->axis_count, &axis), INKSPAN_INVALID_ARGUMENT, "no axis");
    FAILS(inkspan_font_instance_name(font, info->instance_count, &name), INKSPAN_INVALID_ARGUMENT,
          "no instance");
    CHECK(!inkspan_font_instance_name(font, info->instance_count - 1, &name) && !strcmp(name, "Black"));

    OK(inkspan_strike_options_new(&options));
    OK(inkspan_strike_options_instance(options, name));
    const float regular = advance_of_a(font, NULL), black = advance_of_a(font, options);
    CHECK(black > regular);
    CHECK(!inkspan_strike_options_variation(options, "wght", 400) && advance_of_a(font, options) == regular);
    CHECK(!inkspan_strike_options_variation(options, "wght", 9000) && advance_of_a(font, options) == black);
    FAILS(inkspan_strike_options_variation(options, NULL, 1), INKSPAN_NULL_POINTER, "axis");
    OK(inkspan_strike_options_variation(options, "nope", 1));
    FAILS(inkspan_strike_new(font, 16, options, &strike), INKSPAN_NO_SUCH_AXIS, "wght");
    inkspan_strike_options_free(options);
    inkspan_font_free(font);
}

static void features_replace_glyphs_and_turn_kerning_off(void) {
    inkspan_strike_options *options;
    uint32_t plain, alternate;
    float kerning;
    OK(inkspan_strike_options_new(&options));
    OK(inkspan_strike_options_feature(options, "salt", 1));
    OK(inkspan_strike_options_feature(options, "kern", 0));
    inkspan_strike *strike = strike_of(sans_path, 16, NULL);
    inkspan_strike *styled = strike_of(sans_path, 16, options);
    OK(inkspan_strike_glyph(strike, 'a', &plain));
    CHECK(!inkspan_strike_glyph(styled, 'a', &alternate) && alternate != plain);
    CHECK(!inkspan_strike_kerning(styled, CAPITAL_A, CAPITAL_V, &kerning) && kerning == 0);
    FAILS(inkspan_strike_glyph(strike, 0x5B57, &plain), INKSPAN_NO_SUCH_CHARACTER, "U+5B57");
    inkspan_strike_free(styled);
    inkspan_strike_free(strike);
    inkspan_strike_options_free(options);
}

void test_fonts(void) {
    a_copy_outlives_its_bytes();
    what_is_no_font_is_refused();
    characters_lead_to_glyphs();
    metrics_are_in_pixels();
    variable_fonts_vary();
    features_replace_glyphs_and_turn_kerning_off();
}

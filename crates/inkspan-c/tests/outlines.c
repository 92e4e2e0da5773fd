// Getting contours, and filling one's own.

#include "check.h"

#include <math.h>

static size_t count_of(const inkspan_outline *outline, inkspan_verb verb) {
    size_t count = 0;
    for (size_t i = 0; i < outline->verb_count; i++) count += outline->verbs[i] == verb;
    return count;
}

static void an_outline_in_font_units_is_the_stored_one(inkspan_renderer *renderer) {
    inkspan_strike *strike = strike_of(sans_path, 2048, NULL);
    const inkspan_outline *outline;
    OK(inkspan_glyph_outline(renderer, strike, CAPITAL_A, &outline));
    CHECK(outline->advance == 1401 && outline->point_count == 11 && outline->verb_count == 13);
    CHECK(count_of(outline, INKSPAN_VERB_MOVE) == 2 && count_of(outline, INKSPAN_VERB_CLOSE) == 2);
    CHECK(outline->points[0] == 700 && outline->points[1] == 1294);
    OK(inkspan_glyph_outline(renderer, strike, SPACE, &outline));
    CHECK(outline->verb_count == 0 && outline->advance > 0);
    FAILS(inkspan_glyph_outline(renderer, strike, 1 << 20, &outline), INKSPAN_NO_SUCH_GLYPH, "1048576");
    CHECK(!outline && inkspan_last_error_glyph() == 1 << 20);
    inkspan_strike_free(strike);
}

static void a_filled_outline_is_the_drawn_glyph(inkspan_renderer *renderer) {
    inkspan_strike *strike = strike_of(sans_path, 32, NULL);
    inkspan_renderer *other;
    const inkspan_outline *outline;
    const inkspan_image *filled, *drawn;
    OK(inkspan_renderer_new(&other));
    for (uint32_t glyph = SPACE; glyph < 98; glyph++) {
        OK(inkspan_glyph_outline(renderer, strike, glyph, &outline));
        OK(inkspan_fill(renderer, outline->verbs, outline->verb_count, outline->points, outline->point_count,
                        NULL, &filled));
        OK(inkspan_render(other, strike, glyph, 0, 0, &drawn));
        CHECK(filled->x == drawn->x && filled->y == drawn->y);
        CHECK(filled->width == drawn->width && filled->height == drawn->height);
        for (size_t i = 0; i < drawn->height * drawn->row_bytes; i++)
            CHECK(abs(filled->pixels[i] - drawn->pixels[i]) <= 1);
    }
    inkspan_renderer_free(other);
    inkspan_strike_free(strike);
}

// The cedilla of this font's C is a contour of its own, which reaches into the letter.
static void overlapping_contours_can_be_merged(inkspan_renderer *renderer) {
    enum { C_WITH_CEDILLA = 137 };
    inkspan_strike *strike = strike_of(sans_path, 64, NULL);
    const inkspan_outline *outline;
    OK(inkspan_glyph_outline(renderer, strike, C_WITH_CEDILLA, &outline));
    CHECK(count_of(outline, INKSPAN_VERB_MOVE) == 2);
    OK(inkspan_glyph_outline_without_overlaps(renderer, strike, C_WITH_CEDILLA, &outline));
    CHECK(count_of(outline, INKSPAN_VERB_MOVE) == 1 && count_of(outline, INKSPAN_VERB_QUAD) > 0);
    inkspan_strike_free(strike);
}

static void a_shape_is_filled_in_any_style(inkspan_renderer *renderer) {
    const inkspan_verb verbs[] = {INKSPAN_VERB_MOVE, INKSPAN_VERB_LINE, INKSPAN_VERB_CUBIC};
    // The cubic is straight, so this is a triangle.
    const float points[] = {0, 0, 2, 0, 1.5f, 0.25f, 0.5f, 0.75f, 0, 1};
    inkspan_strike_options *options;
    const inkspan_image *image;
    OK(inkspan_fill(renderer, verbs, 3, points, 5, NULL, &image));
    CHECK(image->width == 2 && image->y == -1 && image->pixels[0] == 191 && image->pixels[1] == 64);
    OK(inkspan_strike_options_new(&options));
    OK(inkspan_strike_options_format(options, INKSPAN_FORMAT_RGBA));
    OK(inkspan_strike_options_color(options, 0x102030FF));
    OK(inkspan_fill(renderer, verbs, 3, points, 5, options, &image));
    CHECK(!memcmp(image->pixels, "\x10\x20\x30\xBF", 4));
    inkspan_strike_options_free(options);
}

static void a_bad_shape_is_refused(inkspan_renderer *renderer) {
    const inkspan_verb verbs[] = {INKSPAN_VERB_MOVE,  INKSPAN_VERB_LINE, INKSPAN_VERB_LINE,
                                  INKSPAN_VERB_CLOSE, INKSPAN_VERB_LINE, 99};
    const float points[] = {0, 0, 2, 0, 0, 1, NAN, 0};
    const inkspan_image *image;
    FAILS(inkspan_fill(renderer, verbs, 3, points, 2, NULL, &image), INKSPAN_INVALID_ARGUMENT, "more than");
    FAILS(inkspan_fill(renderer, verbs, 3, points, 4, NULL, &image), INKSPAN_INVALID_ARGUMENT, "fewer than");
    FAILS(inkspan_fill(renderer, verbs, 5, points, 4, NULL, &image), INKSPAN_INVALID_ARGUMENT, "verb 4");
    FAILS(inkspan_fill(renderer, verbs + 5, 1, points, 0, NULL, &image), INKSPAN_INVALID_ARGUMENT, "no verb");
    CHECK(inkspan_last_error_glyph() == INKSPAN_NO_GLYPH);
    CHECK(inkspan_fill(renderer, verbs, 3, points + 2, 3, NULL, &image) == INKSPAN_INVALID_ARGUMENT);
    FAILS(inkspan_fill(renderer, NULL, 1, points, 1, NULL, &image), INKSPAN_NULL_POINTER, "verb array");
    OK(inkspan_fill(renderer, NULL, 0, NULL, 0, NULL, &image));
    CHECK(image->width == 0);
}

void test_outlines(void) {
    inkspan_renderer *renderer;
    OK(inkspan_renderer_new(&renderer));
    an_outline_in_font_units_is_the_stored_one(renderer);
    a_filled_outline_is_the_drawn_glyph(renderer);
    overlapping_contours_can_be_merged(renderer);
    a_shape_is_filled_in_any_style(renderer);
    a_bad_shape_is_refused(renderer);
    inkspan_renderer_free(renderer);
}

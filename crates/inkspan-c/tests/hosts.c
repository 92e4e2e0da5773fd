// What an engine asks for when it keeps its own layout and its own cache, and what it may expect of a guest.

#define _POSIX_C_SOURCE 200809L

#include "check.h"

#include <sys/wait.h>
#include <unistd.h>

#if INKSPAN_VERSION < 1000
#error "the version must be fit for the preprocessor"
#endif

static void the_header_and_the_library_agree_on_the_version(void) {
    char version[32];
    sprintf(version, "%d.%d.%d", INKSPAN_VERSION_MAJOR, INKSPAN_VERSION_MINOR, INKSPAN_VERSION_PATCH);
    CHECK(!strcmp(version, inkspan_version()) && inkspan_version_number() == INKSPAN_VERSION);
}

static void every_character_is_listed_with_its_glyph(void) {
    inkspan_font *font;
    const inkspan_chars *chars;
    uint32_t glyph;
    OK(inkspan_font_open(sans_path, 0, &font));
    OK(inkspan_font_chars(font, &chars));
    CHECK(chars->count > 5000 && chars->characters[0] == ' ' && chars->glyphs[0] == SPACE);
    for (size_t i = 1; i < chars->count; i++) {
        OK(inkspan_font_glyph(font, chars->characters[i], &glyph));
        CHECK(chars->characters[i] > chars->characters[i - 1] && chars->glyphs[i] == glyph);
    }
    inkspan_font_free(font);
}

static void normalized_coordinates_go_in_and_out(void) {
    inkspan_strike_options *options;
    int32_t coords[8];
    size_t count;
    float advances[2];
    OK(inkspan_strike_options_new(&options));
    OK(inkspan_strike_options_variation(options, "wght", 650));
    inkspan_strike *by_value = strike_of(variable_path, 20, options);
    FAILS(inkspan_strike_normalized_coords(by_value, coords, 0, &count), INKSPAN_BUFFER_TOO_SMALL, "axes");
    OK(inkspan_strike_normalized_coords(by_value, coords, 8, &count));
    CHECK(count >= 1 && coords[0] == 8192);

    OK(inkspan_strike_options_variation(options, "wght", 100));
    OK(inkspan_strike_options_normalized_coords(options, coords, count));
    inkspan_strike *by_coords = strike_of(variable_path, 20, options);
    OK(inkspan_strike_advance(by_value, 2, &advances[0]));
    OK(inkspan_strike_advance(by_coords, 2, &advances[1]));
    CHECK(advances[0] == advances[1]);

    // A coordinate that does not fit 16 bits is clamped like any other.
    coords[0] = 65536;
    OK(inkspan_strike_options_normalized_coords(options, coords, 1));
    inkspan_strike *heaviest = strike_of(variable_path, 20, options);
    OK(inkspan_strike_normalized_coords(heaviest, coords, 8, &count));
    CHECK(coords[0] == 16384);
    inkspan_strike_free(heaviest);
    inkspan_strike_free(by_coords);
    inkspan_strike_free(by_value);
    inkspan_strike_options_free(options);
}

static void a_strike_measures_without_a_renderer(void) {
    inkspan_strike *strike = strike_of(sans_path, 16, NULL);
    inkspan_bounds bounds;
    float advance;
    OK(inkspan_strike_advance(strike, CAPITAL_A, &advance));
    OK(inkspan_strike_bounds(strike, CAPITAL_A, &bounds));
    CHECK(advance == 1401 / 128.0f);
    CHECK(bounds.x == 0 && bounds.y == -12 && bounds.width == 11 && bounds.height == 12);
    CHECK(inkspan_strike_bounds(strike, 1 << 20, &bounds) == INKSPAN_NO_SUCH_GLYPH && bounds.width == 0);
    inkspan_strike_free(strike);
}

static void ids_never_come_back(void) {
    uint64_t fonts[2], strikes[2];
    for (size_t i = 0; i < 2; i++) {
        inkspan_font *font;
        inkspan_strike *strike;
        OK(inkspan_font_open(sans_path, 0, &font));
        OK(inkspan_strike_new(font, 16, NULL, &strike));
        OK(inkspan_font_id(font, &fonts[i]));
        OK(inkspan_strike_id(strike, &strikes[i]));
        inkspan_strike_free(strike);
        inkspan_font_free(font);
    }
    CHECK(fonts[0] && strikes[0] && fonts[0] != fonts[1] && strikes[0] != strikes[1]);
}

static void a_sibling_outlives_its_font(void) {
    inkspan_font *font, *sibling;
    uint32_t glyph;
    OK(inkspan_font_open(sans_path, 0, &font));
    CHECK(inkspan_font_sibling(font, 1, &sibling) == INKSPAN_NO_SUCH_FACE);
    OK(inkspan_font_sibling(font, 0, &sibling));
    inkspan_font_free(font);
    CHECK(!inkspan_font_glyph(sibling, 'A', &glyph) && glyph == CAPITAL_A);
    inkspan_font_free(sibling);
}

static void draw_a_long_batch(void) {
    enum { COUNT = 300 };
    inkspan_strike *strike = strike_of(sans_path, 200, NULL);
    inkspan_renderer *renderer;
    inkspan_batch *batch;
    const inkspan_image *image;
    uint32_t glyphs[COUNT];
    for (size_t i = 0; i < COUNT; i++) glyphs[i] = CAPITAL_A;
    OK(inkspan_renderer_new(&renderer));
    OK(inkspan_render_batch(renderer, strike, glyphs, COUNT, &batch));
    CHECK(!inkspan_batch_image(batch, COUNT - 1, &image) && image->height == 146);
    inkspan_batch_free(batch);
    inkspan_renderer_free(renderer);
    inkspan_strike_free(strike);
}

static void a_batch_works_after_fork_and_without_threads(void) {
    int status;
    inkspan_set_batch_threads(2);
    draw_a_long_batch();
    const pid_t child = fork();
    if (child == 0) {
        alarm(120);
        draw_a_long_batch();
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    inkspan_set_batch_threads(1);
    draw_a_long_batch();
    inkspan_set_batch_threads(0);
}

void test_hosts(void) {
    the_header_and_the_library_agree_on_the_version();
    every_character_is_listed_with_its_glyph();
    normalized_coordinates_go_in_and_out();
    a_strike_measures_without_a_renderer();
    ids_never_come_back();
    a_sibling_outlives_its_font();
    a_batch_works_after_fork_and_without_threads();
}

// Sizes, kerning and variations agree with the libraries that C programs come from, or shape with.

#include "../check.h"

#include <hb.h>
#include <math.h>
#include <stb_truetype.h>

static inkspan_font *font_of(hb_blob_t *file) {
    inkspan_font *font;
    OK(inkspan_font_borrow(hb_blob_get_data(file, NULL), hb_blob_get_length(file), 0, &font));
    return font;
}

// Lato asks for the metrics of OS/2, by which it is a fifth larger than stb_truetype makes it.
static void a_size_from_hhea_is_that_of_stb_truetype(void) {
    const char *path = getenv("INKSPAN_LATO");
    CHECK(path);
    hb_blob_t *file = hb_blob_create_from_file(path);
    inkspan_font *font = font_of(file);
    inkspan_strike *strike;
    const inkspan_line_metrics *metrics;
    stbtt_fontinfo peer;
    int ascent, descent, gap;
    float size, usual_size;
    CHECK(stbtt_InitFont(&peer, (const unsigned char *)hb_blob_get_data(file, NULL), 0));
    const float scale = stbtt_ScaleForPixelHeight(&peer, 30);
    stbtt_GetFontVMetrics(&peer, &ascent, &descent, &gap);

    OK(inkspan_font_size_for_hhea_height(font, 30, &size));
    OK(inkspan_font_size_for_height(font, 30, &usual_size));
    CHECK(usual_size > 1.1f * size);
    OK(inkspan_strike_new(font, size, NULL, &strike));
    OK(inkspan_strike_hhea_metrics(strike, &metrics));
    CHECK(fabsf(metrics->ascent - (float)ascent * scale) < 1e-4f);
    CHECK(fabsf(metrics->descent - (float)descent * scale) < 1e-4f);
    CHECK(fabsf(metrics->line_gap - (float)gap * scale) < 1e-4f);
    for (int character = '!'; character <= '~'; character++) {
        const int glyph = stbtt_FindGlyphIndex(&peer, character);
        int units;
        float pixels;
        stbtt_GetGlyphHMetrics(&peer, glyph, &units, NULL);
        OK(inkspan_strike_advance(strike, (uint32_t)glyph, &pixels));
        CHECK(fabsf(pixels - (float)units * scale) < 1e-4f);
    }
    inkspan_strike_free(strike);
    inkspan_font_free(font);
    hb_blob_destroy(file);
}

// Gives the advance that the shaper gives the first of two characters, with no substitutions.
static float shaped_advance(hb_font_t *shaper, hb_buffer_t *buffer, const char pair[2]) {
    const hb_feature_t off[] = {{HB_TAG('c', 'a', 'l', 't'), 0, 0, 2}, {HB_TAG('l', 'i', 'g', 'a'), 0, 0, 2}};
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf8(buffer, pair, 2, 0, 2);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(shaper, buffer, off, 2);
    return (float)hb_buffer_get_glyph_positions(buffer, NULL)->x_advance;
}

// Inter kerns only in GPOS, and by amounts that vary with its weight.
static void advances_and_kerning_are_those_of_harfbuzz_at_its_coordinates(void) {
    const char letters[] = "AFKLPTVWXYacefkortvwy.,-/\"";
    hb_blob_t *file = hb_blob_create_from_file(variable_path);
    hb_face_t *face = hb_face_create(file, 0);
    hb_font_t *shaper = hb_font_create(face);
    hb_buffer_t *buffer = hb_buffer_create();
    const hb_variation_t weight = {HB_TAG('w', 'g', 'h', 't'), 730};
    unsigned count;
    hb_font_set_variations(shaper, &weight, 1);
    const int *coords = hb_font_get_var_coords_normalized(shaper, &count);

    inkspan_font *font = font_of(file);
    inkspan_strike_options *options;
    inkspan_strike *strike;
    OK(inkspan_strike_options_new(&options));
    OK(inkspan_strike_options_normalized_coords(options, coords, count));
    OK(inkspan_strike_new(font, (float)hb_face_get_upem(face), options, &strike));
    int kerned_pairs = 0;
    for (const char *first = letters; *first; first++) {
        for (const char *second = letters; *second; second++) {
            const char pair[] = {*first, *second};
            uint32_t left, right;
            float advance, kerning;
            OK(inkspan_font_glyph(font, (uint32_t)*first, &left));
            OK(inkspan_font_glyph(font, (uint32_t)*second, &right));
            OK(inkspan_strike_advance(strike, left, &advance));
            OK(inkspan_strike_kerning(strike, left, right, &kerning));
            // HarfBuzz rounds both amounts to whole units.
            CHECK(fabsf(advance + kerning - shaped_advance(shaper, buffer, pair)) <= 1);
            kerned_pairs += kerning != 0;
        }
    }
    CHECK(kerned_pairs > 100);

    inkspan_strike_free(strike);
    inkspan_strike_options_free(options);
    inkspan_font_free(font);
    hb_buffer_destroy(buffer);
    hb_font_destroy(shaper);
    hb_face_destroy(face);
    hb_blob_destroy(file);
}

void test_peers(void) {
    a_size_from_hhea_is_that_of_stb_truetype();
    advances_and_kerning_are_those_of_harfbuzz_at_its_coordinates();
}

// harfbuzz FONT TEXT [AXIS VALUE]: HarfBuzz shapes a line, and the glyph cache draws it as characters.

#include <hb.h>
#include <inkspan.h>

#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 16, WIDTH = 100, HEIGHT = 20, BASELINE = 15, MOST_AXES = 64 };
// HarfBuzz counts in integers, so it is given this many to a pixel.
enum { STEPS = 64 };

static uint8_t screen[HEIGHT][WIDTH];

static void check(inkspan_status status) {
    if (status == INKSPAN_OK) return;
    fprintf(stderr, "%s\n", inkspan_last_error());
    exit(EXIT_FAILURE);
}

// A game would queue a quad here.
static void draw(inkspan_cache *cache, inkspan_cached_glyph glyph) {
    const inkspan_update *page;
    if (glyph.width == 0) return;
    check(inkspan_cache_page(cache, glyph.page, &page));
    for (uint32_t row = 0; row < glyph.height; row++) {
        const uint8_t *source = page->pixels + (glyph.source_y + row) * page->stride + glyph.source_x;
        for (uint32_t column = 0; column < glyph.width; column++) {
            const int x = glyph.x + (int)column, y = glyph.y + (int)row;
            if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT && source[column] > screen[y][x])
                screen[y][x] = source[column];
        }
    }
}

// Makes the shaper's font, at the size and the variations of the strike.
static hb_font_t *shaper_for(hb_blob_t *file, const inkspan_strike *strike) {
    int32_t coords[MOST_AXES];
    size_t axis_count;
    hb_face_t *face = hb_face_create(file, 0);
    hb_font_t *shaper = hb_font_create(face);
    hb_face_destroy(face);
    hb_font_set_scale(shaper, SIZE * STEPS, SIZE * STEPS);
    check(inkspan_strike_normalized_coords(strike, coords, MOST_AXES, &axis_count));
    hb_font_set_var_coords_normalized(shaper, coords, (unsigned)axis_count);
    return shaper;
}

static void draw_line(inkspan_cache *cache, const inkspan_strike *strike, hb_font_t *shaper,
                      const char *text) {
    unsigned count;
    hb_buffer_t *buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, text, -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(shaper, buffer, NULL, 0);
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, NULL);
    hb_position_t pen = 0;
    for (unsigned i = 0; i < count; i++) {
        const inkspan_cached_glyph *cached;
        const float x = (float)(pen + places[i].x_offset) / STEPS;
        // HarfBuzz has y up.
        const float y = BASELINE - (float)places[i].y_offset / STEPS;
        check(inkspan_cache_get(cache, strike, glyphs[i].codepoint, x, y, &cached));
        draw(cache, *cached);
        pen += places[i].x_advance;
    }
    hb_buffer_destroy(buffer);
}

int main(int argc, char **argv) {
    if (argc != 3 && argc != 5) {
        fprintf(stderr, "usage: %s FONT TEXT [AXIS VALUE]\n", argv[0]);
        return 2;
    }
    inkspan_font *font;
    inkspan_strike_options *options;
    inkspan_strike *strike;
    inkspan_cache *cache;
    unsigned length;
    hb_blob_t *file = hb_blob_create_from_file(argv[1]);
    const char *bytes = hb_blob_get_data(file, &length);
    check(inkspan_font_borrow(bytes, length, 0, &font));
    check(inkspan_strike_options_new(&options));
    if (argc == 5) check(inkspan_strike_options_variation(options, argv[3], strtof(argv[4], NULL)));
    check(inkspan_strike_new(font, SIZE, options, &strike));
    check(inkspan_cache_new(NULL, &cache));
    hb_font_t *shaper = shaper_for(file, strike);

    draw_line(cache, strike, shaper, argv[2]);
    for (size_t y = 0; y < HEIGHT; y++) {
        for (size_t x = 0; x < WIDTH; x++) putchar(" .+#"[screen[y][x] / 64]);
        putchar('\n');
    }

    hb_font_destroy(shaper);
    inkspan_cache_free(cache);
    inkspan_strike_free(strike);
    inkspan_strike_options_free(options);
    inkspan_font_free(font);
    hb_blob_destroy(file);
    return 0;
}

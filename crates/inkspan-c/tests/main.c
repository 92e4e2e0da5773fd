// Tests the installed library as a C program uses it. Run it under valgrind, which finds the rest.

#include "check.h"

const char *sans_path, *variable_path;

inkspan_strike *strike_of(const char *path, float size, const inkspan_strike_options *options) {
    inkspan_font *font;
    inkspan_strike *strike;
    OK(inkspan_font_open(path, 0, &font));
    OK(inkspan_strike_new(font, size, options, &strike));
    inkspan_font_free(font);
    return strike;
}

bool holds_image(const uint8_t *pixels, size_t stride, const inkspan_image *image) {
    for (size_t y = 0; y < image->height; y++) {
        if (memcmp(pixels + y * stride, image->pixels + y * image->row_bytes, image->row_bytes)) return false;
    }
    return true;
}

static void statuses_have_names(void) {
    CHECK(!strcmp(inkspan_last_error(), ""));
    for (inkspan_status status = INKSPAN_OK; status <= INKSPAN_INTERNAL_ERROR; status++) {
        CHECK(strcmp(inkspan_status_name(status), "unknown status"));
    }
    CHECK(!strcmp(inkspan_status_name(UINT32_MAX), "unknown status"));
}

static void null_handles_are_errors(void) {
    const inkspan_font_info *info;
    const inkspan_axis *axis;
    const inkspan_line_metrics *metrics;
    const inkspan_image *image;
    const inkspan_cached_glyph *cached;
    const inkspan_update *update;
    const inkspan_chars *chars;
    const inkspan_outline *outline;
    const char *name;
    inkspan_font *font;
    inkspan_strike *strike;
    inkspan_batch *batch;
    uint32_t number;
    uint64_t id;
    inkspan_bounds bounds;
    uint8_t pixel;
    size_t count;
    float length;
    const inkspan_status statuses[] = {
        inkspan_font_open(NULL, 0, &font),
        inkspan_font_open(sans_path, 0, NULL),
        inkspan_font_copy(NULL, 1, 0, &font),
        inkspan_font_borrow(NULL, 1, 0, &font),
        inkspan_font_describe(NULL, &info),
        inkspan_font_axis(NULL, 0, &axis),
        inkspan_font_instance_name(NULL, 0, &name),
        inkspan_font_size_for_height(NULL, 1, &length),
        inkspan_font_glyph(NULL, 'A', &number),
        inkspan_font_variant_glyph(NULL, 'A', 0xFE00, &number),
        inkspan_font_glyphs(NULL, "A", &number, 1, &count),
        inkspan_font_sibling(NULL, 0, &font),
        inkspan_font_size_for_hhea_height(NULL, 1, &length),
        inkspan_font_chars(NULL, &chars),
        inkspan_font_id(NULL, &id),
        inkspan_strike_options_new(NULL),
        inkspan_strike_options_normalized_coords(NULL, NULL, 0),
        inkspan_strike_options_variation(NULL, "wght", 1),
        inkspan_strike_options_instance(NULL, "Bold"),
        inkspan_strike_options_hinting(NULL, 0),
        inkspan_strike_options_format(NULL, 0),
        inkspan_strike_options_transform(NULL, 1, 0, 0, 1, 0, 0),
        inkspan_strike_options_bold(NULL, 1),
        inkspan_strike_options_color(NULL, 0),
        inkspan_strike_options_border(NULL, 1, 0),
        inkspan_strike_options_distance_range(NULL, 1),
        inkspan_strike_options_gamma(NULL, 1),
        inkspan_strike_options_fill_rule(NULL, 0),
        inkspan_strike_options_max_pixels(NULL, 1),
        inkspan_strike_new(NULL, 16, NULL, &strike),
        inkspan_strike_line_metrics(NULL, &metrics),
        inkspan_strike_kerning(NULL, 0, 0, &length),
        inkspan_strike_id(NULL, &id),
        inkspan_strike_normalized_coords(NULL, NULL, 0, &count),
        inkspan_strike_hhea_metrics(NULL, &metrics),
        inkspan_strike_advance(NULL, 0, &length),
        inkspan_strike_bounds(NULL, 0, &bounds),
        inkspan_glyph_outline(NULL, NULL, 0, &outline),
        inkspan_glyph_outline_without_overlaps(NULL, NULL, 0, &outline),
        inkspan_fill(NULL, NULL, 0, NULL, 0, NULL, &image),
        inkspan_renderer_new(NULL),
        inkspan_renderer_set_outline_cache(NULL, 1),
        inkspan_render(NULL, NULL, 0, 0, 0, &image),
        inkspan_prepare(NULL, NULL, 0, 0, 0, &image),
        inkspan_draw(NULL, &pixel, 1, 1),
        inkspan_advance(NULL, NULL, 0, &length),
        inkspan_render_batch(NULL, NULL, NULL, 0, &batch),
        inkspan_batch_image(NULL, 0, &image),
        inkspan_cache_options_new(NULL),
        inkspan_cache_options_page_size(NULL, 8, 8),
        inkspan_cache_options_budget(NULL, 1),
        inkspan_cache_options_format(NULL, 0),
        inkspan_cache_options_gutter(NULL, 1),
        inkspan_cache_options_steps(NULL, 1, 1),
        inkspan_cache_new(NULL, NULL),
        inkspan_cache_begin_frame(NULL),
        inkspan_cache_get(NULL, NULL, 0, 0, 0, &cached),
        inkspan_cache_fill(NULL, NULL, NULL, NULL, 0),
        inkspan_cache_next_update(NULL, &update),
        inkspan_cache_page_count(NULL, &number),
        inkspan_cache_page(NULL, 0, &update),
        inkspan_cache_clear(NULL),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        CHECK(statuses[i] == INKSPAN_NULL_POINTER);
    CHECK(!font && !strike && !batch && !image && !number && length == 0);

    inkspan_font_free(NULL);
    inkspan_strike_options_free(NULL);
    inkspan_strike_free(NULL);
    inkspan_renderer_free(NULL);
    inkspan_batch_free(NULL);
    inkspan_cache_options_free(NULL);
    inkspan_cache_free(NULL);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: %s DejaVuSans.ttf Inter-roman.var.ttf\n", argv[0]);
        return 2;
    }
    sans_path = argv[1];
    variable_path = argv[2];
    statuses_have_names();
    null_handles_are_errors();
    test_fonts();
    test_drawing();
    test_cache();
    test_color();
    test_outlines();
    test_hosts();
#ifdef WITH_OPTIONAL_TESTS
    test_text();
    test_peers();
#endif
    printf("Inkspan %s on %s: the C tests hold\n", inkspan_version(), inkspan_simd());
    return 0;
}

// The glyph cache, through a texture that gets only its updates.

#include "check.h"

enum { WIDTH = 96, HEIGHT = 64, GUTTER = 2 };

static inkspan_cache *one_page_cache(void) {
    inkspan_cache_options *options;
    inkspan_cache *cache;
    OK(inkspan_cache_options_new(&options));
    OK(inkspan_cache_options_page_size(options, WIDTH, HEIGHT));
    OK(inkspan_cache_options_budget(options, WIDTH * HEIGHT));
    OK(inkspan_cache_options_gutter(options, GUTTER));
    OK(inkspan_cache_options_steps(options, 1, 4));
    FAILS(inkspan_cache_options_steps(options, 2, 1), INKSPAN_INVALID_ARGUMENT, "1 or 4");
    OK(inkspan_cache_options_format(options, INKSPAN_FORMAT_RGBA));
    FAILS(inkspan_cache_new(options, &cache), INKSPAN_INVALID_ARGUMENT, "less than one page");
    OK(inkspan_cache_options_format(options, INKSPAN_FORMAT_GRAY));
    OK(inkspan_cache_new(options, &cache));
    inkspan_cache_options_free(options);
    return cache;
}

// Gives the number of updates.
static int upload(inkspan_cache *cache, uint8_t *texture) {
    const inkspan_update *update;
    for (int count = 0;; count++) {
        OK(inkspan_cache_next_update(cache, &update));
        if (!update) return count;
        CHECK(update->page == 0 && update->page_width == WIDTH && update->page_height == HEIGHT);
        for (size_t y = 0; y < update->height; y++) {
            memcpy(texture + (update->y + y) * WIDTH + update->x, update->pixels + y * update->stride,
                   update->width);
        }
    }
}

static void the_texture_follows_the_cache(void) {
    inkspan_cache *cache = one_page_cache();
    inkspan_strike *strike = strike_of(sans_path, 20, NULL);
    inkspan_renderer *renderer;
    const inkspan_cached_glyph *cached;
    const inkspan_image *image;
    // Left as it comes, so that valgrind reports any pixel that is used but was never uploaded.
    uint8_t *texture = malloc(WIDTH * HEIGHT);
    CHECK(texture);
    OK(inkspan_renderer_new(&renderer));
    for (uint32_t glyph = SPACE + 1; glyph < 98; glyph++) {
        OK(inkspan_cache_begin_frame(cache));
        OK(inkspan_cache_get(cache, strike, glyph, -10.4f, 30.3f, &cached));
        const inkspan_cached_glyph place = *cached;
        CHECK(upload(cache, texture) == 1);
        OK(inkspan_render(renderer, strike, glyph, -10, 30.25f, &image));
        CHECK(place.x == image->x && place.y == image->y && place.advance == image->advance);
        CHECK(place.width == image->width && place.height == image->height);
        const uint8_t *corner = texture + place.source_y * WIDTH + place.source_x;
        CHECK(holds_image(corner, WIDTH, image) && corner[-GUTTER * WIDTH - GUTTER] == 0);
    }
    free(texture);
    inkspan_renderer_free(renderer);
    inkspan_strike_free(strike);
    inkspan_cache_free(cache);
}

static void a_batch_fills_the_cache_or_says_that_it_is_full(void) {
    inkspan_cache *cache = one_page_cache();
    inkspan_strike *strike = strike_of(sans_path, 20, NULL);
    const inkspan_cached_glyph *cached;
    const inkspan_update *page;
    const float positions[] = {0, 0.5f, 0, 0.75f};
    uint8_t texture[WIDTH * HEIGHT];
    uint32_t glyphs[100], pages;
    for (uint32_t i = 0; i < 100; i++) glyphs[i] = CAPITAL_A + i;

    FAILS(inkspan_cache_page(cache, 0, &page), INKSPAN_INVALID_ARGUMENT, "no page 0");
    FAILS(inkspan_cache_fill(cache, strike, NULL, NULL, 2), INKSPAN_NULL_POINTER, "glyph array");
    OK(inkspan_cache_fill(cache, strike, glyphs, positions, 2));
    CHECK(upload(cache, texture) > 0);
    OK(inkspan_cache_get(cache, strike, glyphs[1], 7, 3.75f, &cached));
    CHECK(upload(cache, texture) == 0);
    FAILS(inkspan_cache_fill(cache, strike, glyphs, NULL, 100), INKSPAN_CACHE_FULL, "full");

    CHECK(!inkspan_cache_page_count(cache, &pages) && pages == 1);
    CHECK(!inkspan_cache_page(cache, 0, &page) && page->width == WIDTH && page->height == HEIGHT);
    OK(inkspan_cache_clear(cache));
    OK(inkspan_cache_fill(cache, strike, glyphs + 90, NULL, 4));
    inkspan_cache_free(cache);

    OK(inkspan_cache_new(NULL, &cache));
    OK(inkspan_cache_fill(cache, strike, glyphs, NULL, 100));
    inkspan_strike_free(strike);
    inkspan_cache_free(cache);
}

void test_cache(void) {
    the_texture_follows_the_cache();
    a_batch_fills_the_cache_or_says_that_it_is_full();
}

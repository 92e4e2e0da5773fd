// Drawing single glyphs and batches, with every setting and from several threads.

#include "check.h"

#include <math.h>
#include <pthread.h>

static inkspan_renderer *renderer;

static size_t ink(const inkspan_image *image) {
    size_t sum = 0;
    for (size_t i = 0; i < image->height * image->row_bytes; i++) sum += image->pixels[i];
    return sum;
}

static bool has_pixel(const inkspan_image *image, const char rgba[4]) {
    for (size_t i = 0; i < image->height * image->row_bytes; i += 4) {
        if (!memcmp(image->pixels + i, rgba, 4)) return true;
    }
    return false;
}

static void glyphs_are_drawn(void) {
    inkspan_strike *strike = strike_of(sans_path, 16, NULL);
    const inkspan_image *image;
    OK(inkspan_render(renderer, strike, CAPITAL_A, 0, 0, &image));
    CHECK(image->x == 0 && image->y == -12 && image->width == 11 && image->height == 12);
    CHECK(image->row_bytes == 11 && image->advance == 1401 / 128.0f && !image->hinting_failed);
    // The outline's area is 678,360 square units, at 128 units to the pixel.
    CHECK(fabs((double)ink(image) / 255 - 678360.0 / (128 * 128)) < 0.1);
    OK(inkspan_render(renderer, strike, CAPITAL_A, 100.5f, -7, &image));
    CHECK(image->x == 100 && image->y == -19 && image->width == 12);
    OK(inkspan_render(renderer, strike, SPACE, 0, 0, &image));
    CHECK(image->width == 0 && image->height == 0 && image->advance > 5);
    FAILS(inkspan_render(renderer, strike, 70000, 0, 0, &image), INKSPAN_NO_SUCH_GLYPH, "70000");
    FAILS(inkspan_render(renderer, strike, CAPITAL_A, NAN, 0, &image), INKSPAN_INVALID_ARGUMENT, "offset");
    FAILS(inkspan_render(renderer, NULL, CAPITAL_A, 0, 0, &image), INKSPAN_NULL_POINTER, "strike");
    inkspan_strike_free(strike);
}

static void bounds_come_before_pixels(void) {
    enum { WIDTH = 11, STRIDE = 20, LENGTH = 11 * STRIDE + WIDTH, UNTOUCHED = 0xAB };
    inkspan_strike *strike = strike_of(sans_path, 16, NULL), *short_lived = strike_of(sans_path, 16, NULL);
    const inkspan_image *image;
    uint8_t *atlas = malloc(LENGTH);
    CHECK(atlas);
    memset(atlas, UNTOUCHED, LENGTH);

    FAILS(inkspan_draw(renderer, atlas, LENGTH, STRIDE), INKSPAN_INVALID_ARGUMENT, "inkspan_prepare");
    const struct {
        size_t length, stride;
    } too_small[] = {{LENGTH - 1, STRIDE}, {LENGTH, WIDTH - 1}, {LENGTH, SIZE_MAX}, {0, STRIDE}};
    for (size_t i = 0; i < sizeof too_small / sizeof *too_small; i++) {
        OK(inkspan_prepare(renderer, strike, CAPITAL_A, 0, 0, &image));
        CHECK(inkspan_draw(renderer, atlas, too_small[i].length, too_small[i].stride) ==
              INKSPAN_BUFFER_TOO_SMALL);
    }
    OK(inkspan_prepare(renderer, strike, CAPITAL_A, 0, 0, &image));
    CHECK(inkspan_draw(renderer, NULL, LENGTH, STRIDE) == INKSPAN_NULL_POINTER);
    OK(inkspan_prepare(renderer, strike, CAPITAL_A, 0, 0, &image));
    OK(inkspan_render(renderer, strike, CAPITAL_V, 0, 0, &image));
    CHECK(inkspan_draw(renderer, atlas, LENGTH, STRIDE) == INKSPAN_INVALID_ARGUMENT);
    OK(inkspan_prepare(renderer, strike, SPACE, 0, 0, &image));
    OK(inkspan_draw(renderer, NULL, 0, 0));
    for (size_t i = 0; i < LENGTH; i++) CHECK(atlas[i] == UNTOUCHED);

    OK(inkspan_prepare(renderer, short_lived, CAPITAL_A, 0, 0, &image));
    inkspan_strike_free(short_lived);
    OK(inkspan_draw(renderer, atlas, LENGTH, STRIDE));
    CHECK(!image->pixels && image->width == WIDTH && image->height == 12 && image->y == -12);
    OK(inkspan_render(renderer, strike, CAPITAL_A, 0, 0, &image));
    CHECK(holds_image(atlas, STRIDE, image));
    for (size_t i = 0; i < LENGTH; i++) CHECK(i % STRIDE < WIDTH || atlas[i] == UNTOUCHED);
    free(atlas);
    inkspan_strike_free(strike);
}

static inkspan_strike_options *options;

// Draws a glyph at 32 pixels with the options so far, and starts them anew.
static const inkspan_image *styled(uint32_t glyph) {
    const inkspan_image *image;
    inkspan_strike *strike = strike_of(sans_path, 32, options);
    inkspan_render(renderer, strike, glyph, 0, 0, &image);
    inkspan_strike_free(strike);
    inkspan_strike_options_free(options);
    OK(inkspan_strike_options_new(&options));
    return image;
}

static void each_format_has_its_row_size(void) {
    const size_t bits[] = {
        [INKSPAN_FORMAT_GRAY] = 8,
        [INKSPAN_FORMAT_MONO] = 8,
        [INKSPAN_FORMAT_MONO_BITS] = 1,
        [INKSPAN_FORMAT_LCD_RGB] = 24,
        [INKSPAN_FORMAT_LCD_BGR] = 24,
        [INKSPAN_FORMAT_DISTANCE] = 8,
        [INKSPAN_FORMAT_FILL_AND_BORDER] = 16,
        [INKSPAN_FORMAT_RGBA] = 32,
        [INKSPAN_FORMAT_MSDF] = 24,
        [INKSPAN_FORMAT_MTSDF] = 32,
    };
    for (inkspan_format format = 0; format <= INKSPAN_FORMAT_MTSDF; format++) {
        OK(inkspan_strike_options_format(options, format));
        const inkspan_image *image = styled(CAPITAL_A);
        CHECK(image->row_bytes == (image->width * bits[format] + 7) / 8 && ink(image) > 0);
    }
    FAILS(inkspan_strike_options_format(options, 99), INKSPAN_INVALID_ARGUMENT, "pixel format");
}

static void each_setting_has_its_effect(void) {
    const inkspan_image plain = *styled(CAPITAL_A);
    const size_t plain_ink = ink(styled(CAPITAL_A));
    CHECK(!inkspan_strike_options_hinting(options, INKSPAN_HINTING_MONO) && styled(CAPITAL_A)->advance == 22);
    CHECK(!inkspan_strike_options_hinting(options, INKSPAN_HINTING_LIGHT) &&
          styled(CAPITAL_A)->advance == plain.advance);
    CHECK(!inkspan_strike_options_hinting(options, INKSPAN_HINTING_AUTO) &&
          ink(styled(CAPITAL_A)) != plain_ink);
    CHECK(!inkspan_strike_options_stem_darkening(options, true) &&
          styled(CAPITAL_A)->advance == plain.advance);
    CHECK(!inkspan_strike_options_bold(options, 2) && styled(CAPITAL_A)->advance == plain.advance + 2);
    CHECK(!inkspan_strike_options_gamma(options, 2) && ink(styled(CAPITAL_A)) > plain_ink);
    CHECK(!inkspan_strike_options_max_pixels(options, 9) && !styled(CAPITAL_A));

    OK(inkspan_strike_options_transform(options, 2, 0, 0, 1, 10, 5));
    const inkspan_image *image = styled(CAPITAL_A);
    CHECK(image->x == 10 && image->y == plain.y - 5 && image->width == 44 && image->height == plain.height);

    OK(inkspan_strike_options_format(options, INKSPAN_FORMAT_DISTANCE));
    CHECK(!inkspan_strike_options_distance_range(options, 20) && styled(CAPITAL_A)->y == plain.y - 10);

    OK(inkspan_strike_options_format(options, INKSPAN_FORMAT_RGBA));
    OK(inkspan_strike_options_color(options, 0x102030FF));
    OK(inkspan_strike_options_border(options, 3, 0x405060FF));
    image = styled(CAPITAL_A);
    CHECK(has_pixel(image, "\x10\x20\x30\xFF") && has_pixel(image, "\x40\x50\x60\xFF"));

    // Its cedilla overlaps the C.
    const uint32_t c_cedilla = 137;
    const size_t non_zero_ink = ink(styled(c_cedilla));
    OK(inkspan_strike_options_fill_rule(options, INKSPAN_FILL_EVEN_ODD));
    CHECK(ink(styled(c_cedilla)) < non_zero_ink);
    FAILS(inkspan_strike_options_fill_rule(options, 3), INKSPAN_INVALID_ARGUMENT, "fill rule");
    FAILS(inkspan_strike_options_hinting(options, 9999), INKSPAN_INVALID_ARGUMENT, "hinting");
}

enum { BATCH = 600 };

struct shared {
    const inkspan_strike *strike;
    const inkspan_batch *batch;
};

static void *compare_with_batch(void *argument) {
    const struct shared *shared = argument;
    inkspan_renderer *own;
    const inkspan_image *single, *batched;
    CHECK(!strcmp(inkspan_last_error(), ""));
    OK(inkspan_renderer_new(&own));
    CHECK(inkspan_batch_image(shared->batch, 0, &batched) == INKSPAN_NO_SUCH_GLYPH);
    for (uint32_t glyph = 1; glyph < BATCH; glyph++) {
        OK(inkspan_batch_image(shared->batch, glyph, &batched));
        OK(inkspan_render(own, shared->strike, glyph, 0, 0, &single));
        CHECK(batched->width == single->width && batched->height == single->height);
        CHECK(holds_image(batched->pixels, batched->row_bytes, single));
    }
    // A prepared glyph that is never drawn must not leak.
    OK(inkspan_prepare(own, shared->strike, CAPITAL_A, 0, 0, &single));
    inkspan_renderer_free(own);
    return NULL;
}

static void threads_share_a_strike_and_a_batch(void) {
    inkspan_strike *strike = strike_of(sans_path, 40, NULL);
    inkspan_batch *batch;
    const inkspan_image *image;
    uint32_t glyphs[BATCH] = {UINT32_MAX};
    for (uint32_t glyph = 1; glyph < BATCH; glyph++) glyphs[glyph] = glyph;
    FAILS(inkspan_render_batch(renderer, strike, NULL, 1, &batch), INKSPAN_NULL_POINTER, "glyph array");
    OK(inkspan_render_batch(renderer, strike, glyphs, BATCH, &batch));
    FAILS(inkspan_batch_image(batch, BATCH, &image), INKSPAN_INVALID_ARGUMENT, "no image 600");

    struct shared shared = {strike, batch};
    pthread_t threads[3];
    for (size_t i = 0; i < 3; i++) CHECK(!pthread_create(&threads[i], NULL, compare_with_batch, &shared));
    for (size_t i = 0; i < 3; i++) CHECK(!pthread_join(threads[i], NULL));
    CHECK(strstr(inkspan_last_error(), "no image 600"));
    inkspan_batch_free(batch);
    inkspan_strike_free(strike);
}

static void the_outline_cache_changes_no_pixel(void) {
    inkspan_renderer *caching;
    OK(inkspan_renderer_new(&caching));
    const size_t budgets[] = {1 << 20, SIZE_MAX, 4096, 1, 0, 1 << 16};
    for (size_t i = 0; i < sizeof budgets / sizeof *budgets; i++) {
        OK(inkspan_renderer_set_outline_cache(caching, budgets[i]));
        // Each font is freed while the cache still has its outlines.
        inkspan_strike *strike = strike_of(i % 2 ? variable_path : sans_path, 20, NULL);
        for (uint32_t turn = 0; turn < 60; turn++) {
            const uint32_t glyph = CAPITAL_A + turn % 20;
            const float x = (float)turn / 7;
            const inkspan_image *expected, *image;
            OK(inkspan_render(renderer, strike, glyph, x, 0, &expected));
            OK(inkspan_render(caching, strike, glyph, x, 0, &image));
            CHECK(image->x == expected->x && image->y == expected->y && image->advance == expected->advance);
            CHECK(image->width == expected->width && image->height == expected->height);
            CHECK(holds_image(image->pixels, image->row_bytes, expected));
        }
        inkspan_strike_free(strike);
    }
    inkspan_renderer_free(caching);
}

void test_drawing(void) {
    OK(inkspan_renderer_new(&renderer));
    OK(inkspan_strike_options_new(&options));
    glyphs_are_drawn();
    bounds_come_before_pixels();
    each_format_has_its_row_size();
    each_setting_has_its_effect();
    threads_share_a_strike_and_a_batch();
    the_outline_cache_changes_no_pixel();
    inkspan_strike_options_free(options);
    inkspan_renderer_free(renderer);
}

// Colour glyphs, from the font that INKSPAN_EMOJI names: Noto Color Emoji, with its bitmaps.

#include "check.h"

void test_color(void) {
    const char *path = getenv("INKSPAN_EMOJI");
    inkspan_font *font;
    uint32_t face, palettes;
    inkspan_glyph_kind kind;
    CHECK(path);
    OK(inkspan_font_open(path, 0, &font));
    OK(inkspan_font_glyph(font, 0x1F600, &face));
    OK(inkspan_font_glyph_kind(font, face, &kind));
    OK(inkspan_font_palette_count(font, &palettes));
    CHECK(kind == INKSPAN_GLYPH_COLOR_BITMAP && palettes == 0);

    inkspan_strike_options *options;
    inkspan_strike *plain, *colored, *refused;
    OK(inkspan_strike_new(font, 32, NULL, &plain));
    OK(inkspan_strike_options_new(&options));
    OK(inkspan_strike_options_color_glyphs(options, true));
    OK(inkspan_strike_options_premultiplied(options, true));
    OK(inkspan_strike_new(font, 32, options, &colored));
    OK(inkspan_strike_options_palette(options, 1));
    FAILS(inkspan_strike_new(font, 32, options, &refused), INKSPAN_INVALID_ARGUMENT, "no palette 1");

    inkspan_renderer *renderer;
    const inkspan_image *image;
    OK(inkspan_renderer_new(&renderer));
    FAILS(inkspan_render(renderer, plain, face, 0, 0, &image), INKSPAN_COLOR_ONLY, "only in colour");
    OK(inkspan_render(renderer, colored, face, 0, 0, &image));
    CHECK(image->is_color && image->format == INKSPAN_FORMAT_RGBA_PREMULTIPLIED);
    const uint8_t *forehead = image->pixels + 5 * image->row_bytes + 4 * (image->width / 2);
    CHECK(forehead[0] > 200 && forehead[2] < 100 && forehead[3] == 255);

    inkspan_cache *cache;
    const inkspan_cached_glyph *cached;
    const inkspan_update *update;
    OK(inkspan_cache_new(NULL, &cache));
    OK(inkspan_cache_get(cache, colored, face, 0, 0, &cached));
    CHECK(cached->is_color);
    OK(inkspan_cache_next_update(cache, &update));
    CHECK(update->format == image->format);
    CHECK(holds_image(update->pixels + update->stride + 4, update->stride, image));

    inkspan_cache_free(cache);
    inkspan_renderer_free(renderer);
    inkspan_strike_free(colored);
    inkspan_strike_free(plain);
    inkspan_strike_options_free(options);
    inkspan_font_free(font);
}

// Prints a letter.
//
//     cc letter.c $(pkg-config --cflags --libs inkspan) -o letter && ./letter FONT

#include <inkspan.h>
#include <stdio.h>

int main(int argc, char **argv) {
    inkspan_font *font;
    inkspan_strike *strike;
    inkspan_renderer *renderer;
    const inkspan_image *image;
    uint32_t glyph;
    if (inkspan_font_open(argc > 1 ? argv[1] : "font.ttf", 0, &font) ||
        inkspan_font_glyph(font, 'g', &glyph) || inkspan_strike_new(font, 20, NULL, &strike) ||
        inkspan_renderer_new(&renderer) || inkspan_render(renderer, strike, glyph, 0, 0, &image)) {
        fprintf(stderr, "%s\n", inkspan_last_error());
        return 1;
    }
    for (size_t y = 0; y < image->height; y++) {
        for (size_t x = 0; x < image->width; x++)
            putchar(" .+#"[image->pixels[y * image->row_bytes + x] / 64]);
        putchar('\n');
    }
    inkspan_renderer_free(renderer);
    inkspan_strike_free(strike);
    inkspan_font_free(font);
    return 0;
}

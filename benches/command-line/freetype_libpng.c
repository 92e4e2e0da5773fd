/* The plain way to turn a font into PNG files: FreeType, unhinted, and libpng as it comes.
 *
 *   freetype_libpng FONT SIZE FOLDER
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include <png.h>

/* With no jump buffer set, libpng aborts on an error. */
static int write_png(const char *path, const FT_Bitmap *bitmap) {
    FILE *file = fopen(path, "wb");
    if (!file) return -1;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, bitmap->width, bitmap->rows, 8, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (unsigned row = 0; row < bitmap->rows; row++) png_write_row(png, bitmap->buffer + row * bitmap->pitch);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    return fclose(file);
}

int main(int argc, char **argv) {
    FT_Library library;
    FT_Face face;
    if (argc != 4 || FT_Init_FreeType(&library) || FT_New_Face(library, argv[1], 0, &face) ||
        FT_Set_Pixel_Sizes(face, 0, atoi(argv[2])) || mkdir(argv[3], 0777)) {
        fputs("usage: freetype_libpng FONT SIZE NEW_FOLDER\n", stderr);
        return 1;
    }
    for (long glyph = 0; glyph < face->num_glyphs; glyph++) {
        if (FT_Load_Glyph(face, glyph, FT_LOAD_RENDER | FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP)) continue;
        const FT_Bitmap *bitmap = &face->glyph->bitmap;
        if (bitmap->width == 0 || bitmap->rows == 0) continue;
        char path[4096];
        snprintf(path, sizeof path, "%s/g%05ld.png", argv[3], glyph);
        if (write_png(path, bitmap)) {
            perror(path);
            return 1;
        }
    }
    return 0;
}

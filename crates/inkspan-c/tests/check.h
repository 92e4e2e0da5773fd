// What the tests of the C interface share.

#ifndef CHECK_H
#define CHECK_H

#include <inkspan.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Unlike assert, it is never compiled out.
#define CHECK(condition)                                                                                     \
    do {                                                                                                     \
        if (!(condition)) {                                                                                  \
            fprintf(stderr, "%s:%d: not true: %s\nlast error: %s\n", __FILE__, __LINE__, #condition,         \
                    inkspan_last_error());                                                                   \
            exit(EXIT_FAILURE);                                                                              \
        }                                                                                                    \
    } while (0)

#define OK(call) CHECK((call) == INKSPAN_OK)

// The call fails with the status, and its message holds the words.
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(inkspan_last_error(), (words)))

// Glyphs of DejaVu Sans.
enum { SPACE = 3, CAPITAL_A = 36, CAPITAL_V = 57 };

// The paths of DejaVu Sans and of Inter's variable font.
extern const char *sans_path, *variable_path;

// Opens a font, makes a strike of it, and frees the font.
inkspan_strike *strike_of(const char *path, float size, const inkspan_strike_options *options);

// Whether rows that are `stride` apart hold the image's pixels.
bool holds_image(const uint8_t *pixels, size_t stride, const inkspan_image *image);

void test_fonts(void);
void test_drawing(void);
void test_cache(void);
void test_color(void);
void test_outlines(void);
void test_hosts(void);

// These are in optional/. They need the feature `text`, HarfBuzz and stb_truetype.
void test_text(void);
void test_peers(void);

#endif

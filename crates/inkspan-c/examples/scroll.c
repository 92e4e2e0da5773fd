// Scrolls text through a glyph cache, with SDL2.
//
//     cc scroll.c $(pkg-config --cflags --libs inkspan sdl2) -o scroll
//     ./scroll FONT             until the window is closed
//     ./scroll FONT SHOT.bmp    plays ten seconds at once, and saves the last frame

#include <SDL.h>
#include <inkspan.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 720, HEIGHT = 360, PAGE_SIDE = 512, PAGES = 2, SIZES = 4, MAX_GLYPHS = 128 };

static const float sizes[SIZES] = {13, 18, 24, 33};
static const char *const lines[] = {
    "Sphinx of black quartz, judge my vow.",       "Zwölf Boxkämpfer jagen Viktor quer über den Deich.",
    "Съешь же ещё этих мягких французских булок.", "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία.",
    "AVAST! 1,234,567 points: «You Win»",
};

struct scene {
    inkspan_font *font;
    inkspan_strike *strikes[SIZES];
    inkspan_cache *cache;
    SDL_Renderer *screen;
    SDL_Texture *textures[PAGES];
};

static void need(bool holds, const char *(*cause)(void)) {
    if (!holds) {
        fprintf(stderr, "scroll: %s\n", cause());
        exit(1);
    }
}

static void check(inkspan_status status) { need(status == INKSPAN_OK, inkspan_last_error); }

// SDL's textures have no format of one channel, so the glyphs are drawn as white with alpha.
static void open_text(struct scene *scene, const char *path) {
    inkspan_strike_options *style;
    check(inkspan_font_open(path, 0, &scene->font));
    check(inkspan_strike_options_new(&style));
    check(inkspan_strike_options_format(style, INKSPAN_FORMAT_RGBA));
    for (int i = 0; i < SIZES; i++)
        check(inkspan_strike_new(scene->font, sizes[i], style, &scene->strikes[i]));
    inkspan_strike_options_free(style);

    inkspan_cache_options *options;
    check(inkspan_cache_options_new(&options));
    check(inkspan_cache_options_format(options, INKSPAN_FORMAT_RGBA));
    check(inkspan_cache_options_page_size(options, PAGE_SIDE, PAGE_SIDE));
    check(inkspan_cache_options_budget(options, PAGES * PAGE_SIDE * PAGE_SIDE * 4));
    check(inkspan_cache_options_steps(options, 4, 4));
    check(inkspan_cache_new(options, &scene->cache));
    inkspan_cache_options_free(options);
}

static void upload(struct scene *scene) {
    const inkspan_update *update;
    while (inkspan_cache_next_update(scene->cache, &update) == INKSPAN_OK && update) {
        SDL_Texture **texture = &scene->textures[update->page];
        if (!*texture) {
            *texture = SDL_CreateTexture(scene->screen, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC,
                                         PAGE_SIDE, PAGE_SIDE);
            need(*texture && !SDL_SetTextureBlendMode(*texture, SDL_BLENDMODE_BLEND), SDL_GetError);
        }
        const SDL_Rect rect = {(int)update->x, (int)update->y, (int)update->width, (int)update->height};
        need(!SDL_UpdateTexture(*texture, &rect, update->pixels, (int)update->stride), SDL_GetError);
    }
}

static void draw_line(struct scene *scene, const inkspan_strike *strike, const char *text, float x, float y) {
    uint32_t glyphs[MAX_GLYPHS];
    inkspan_cached_glyph quads[MAX_GLYPHS];
    size_t count;
    check(inkspan_font_glyphs(scene->font, text, glyphs, MAX_GLYPHS, &count));
    for (size_t i = 0; i < count; i++) {
        const inkspan_cached_glyph *cached;
        float kerning = 0;
        if (i > 0) check(inkspan_strike_kerning(strike, glyphs[i - 1], glyphs[i], &kerning));
        check(inkspan_cache_get(scene->cache, strike, glyphs[i], x + kerning, y, &cached));
        quads[i] = *cached;
        x += kerning + cached->advance;
    }
    upload(scene);
    for (const inkspan_cached_glyph *quad = quads; quad < quads + count; quad++) {
        const SDL_Rect source = {(int)quad->source_x, (int)quad->source_y, (int)quad->width,
                                 (int)quad->height};
        const SDL_Rect target = {quad->x, quad->y, source.w, source.h};
        if (quad->width) SDL_RenderCopy(scene->screen, scene->textures[quad->page], &source, &target);
    }
}

static void draw_frame(struct scene *scene, float seconds) {
    check(inkspan_cache_begin_frame(scene->cache));
    SDL_SetRenderDrawColor(scene->screen, 20, 28, 48, 255);
    SDL_RenderClear(scene->screen);
    float top = -40 * seconds;
    for (size_t line = 0; top < HEIGHT; line++) {
        const inkspan_strike *strike = scene->strikes[line % SIZES];
        const inkspan_line_metrics *metrics;
        check(inkspan_strike_line_metrics(strike, &metrics));
        if (top + metrics->line_height > 0)
            draw_line(scene, strike, lines[line % SDL_arraysize(lines)], 16, top + metrics->ascent);
        top += metrics->line_height + 4;
    }
}

static void play(struct scene *scene) {
    while (!SDL_QuitRequested()) {
        draw_frame(scene, (float)SDL_GetTicks() / 1000);
        SDL_RenderPresent(scene->screen);
        SDL_Delay(4);
    }
}

static void save_screenshot(struct scene *scene, const char *path) {
    for (int frame = 0; frame <= 600; frame++) {
        SDL_RenderPresent(scene->screen);
        draw_frame(scene, (float)frame / 60);
    }
    SDL_Surface *shot = SDL_CreateRGBSurfaceWithFormat(0, WIDTH, HEIGHT, 24, SDL_PIXELFORMAT_RGB24);
    need(shot &&
             !SDL_RenderReadPixels(scene->screen, NULL, SDL_PIXELFORMAT_RGB24, shot->pixels, shot->pitch) &&
             !SDL_SaveBMP(shot, path),
         SDL_GetError);
    SDL_FreeSurface(shot);
}

int main(int argc, char **argv) {
    if (argc < 2 || argc > 3) {
        fprintf(stderr, "usage: scroll FONT [SHOT.bmp]\n");
        return 2;
    }
    struct scene scene = {0};
    SDL_Window *window;
    open_text(&scene, argv[1]);
    SDL_SetHint(SDL_HINT_RENDER_VSYNC, argc == 2 ? "1" : "0");
    need(!SDL_Init(SDL_INIT_VIDEO) && !SDL_CreateWindowAndRenderer(WIDTH, HEIGHT, 0, &window, &scene.screen),
         SDL_GetError);
    SDL_SetWindowTitle(window, "Inkspan");
    if (argc == 2) {
        play(&scene);
    } else {
        save_screenshot(&scene, argv[2]);
    }

    SDL_DestroyRenderer(scene.screen);
    SDL_DestroyWindow(window);
    SDL_Quit();
    inkspan_cache_free(scene.cache);
    for (int i = 0; i < SIZES; i++) inkspan_strike_free(scene.strikes[i]);
    inkspan_font_free(scene.font);
    return 0;
}

#include <stdlib.h>

#include "peers.h"

static void *allocate(size_t size, const Job *job) {
    return job->tally ? heap_resize(job, NULL, size) : malloc(size);
}

#define STBTT_malloc allocate
#define STBTT_free(block, job) heap_free(job, block)
#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_truetype.h>

typedef struct {
    const Job *job;
    stbtt_fontinfo font;
    float scale;
    uint8_t *pixels;
    size_t capacity;
} Peer;

void *stb_open(const Job *job) {
    if (job->variation_count > 0 || (job->mode != PLAIN && job->mode != DISTANCE)) return NULL;
    Peer *peer = allocate(sizeof *peer, job);
    if (!peer) return NULL;
    *peer = (Peer){.job = job, .font.userdata = (void *)job};
    int offset = stbtt_GetFontOffsetForIndex(job->bytes, (int)job->index);
    if (offset < 0 || !stbtt_InitFont(&peer->font, job->bytes, offset)) {
        stb_close(peer);
        return NULL;
    }
    peer->scale = stbtt_ScaleForMappingEmToPixels(&peer->font, job->size);
    return peer;
}

static Picture draw_coverage(Peer *peer, int glyph) {
    int left, top, right, bottom;
    stbtt_GetGlyphBitmapBox(&peer->font, glyph, peer->scale, peer->scale, &left, &top, &right, &bottom);
    int width = right - left, height = bottom - top;
    if (width <= 0 || height <= 0) return (Picture){0};
    size_t area = (size_t)width * (size_t)height;
    if (area > peer->capacity) {
        uint8_t *grown = heap_resize(peer->job, peer->pixels, area);
        if (!grown) return (Picture){0};
        peer->pixels = grown;
        peer->capacity = area;
    }
    stbtt_MakeGlyphBitmap(&peer->font, peer->pixels, width, height, width, peer->scale, peer->scale, glyph);
    return (Picture){left, top, (uint32_t)width, (uint32_t)height, peer->pixels};
}

static Picture draw_distance(Peer *peer, int glyph) {
    int x = 0, y = 0, width = 0, height = 0, spread = peer->job->spread;
    heap_free(peer->job, peer->pixels);
    peer->pixels = stbtt_GetGlyphSDF(&peer->font, peer->scale, glyph, spread, 128, 128.0f / (float)spread,
                                     &width, &height, &x, &y);
    return (Picture){x, y, (uint32_t)width, (uint32_t)height, peer->pixels};
}

Picture stb_draw(void *handle, uint16_t glyph) {
    Peer *peer = handle;
    return peer->job->mode == DISTANCE ? draw_distance(peer, glyph) : draw_coverage(peer, glyph);
}

void stb_close(void *handle) {
    Peer *peer = handle;
    heap_free(peer->job, peer->pixels);
    heap_free(peer->job, peer);
}

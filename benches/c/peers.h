/* The C rasterizers behind one set of calls. src/engines/c.rs mirrors these types. */
#ifndef PEERS_H
#define PEERS_H

#include <stddef.h>
#include <stdint.h>

/* Is told of each change in the bytes that a peer holds. */
typedef void Tally(ptrdiff_t change);

typedef struct {
    uint32_t tag;
    float value;
} Variation;

typedef enum { PLAIN, HINTED, LIGHT, DISTANCE, DISTANCE_FROM_BITMAP } Mode;

typedef struct {
    const uint8_t *bytes;
    size_t length;
    const Variation *variations;
    size_t variation_count;
    /* Null in timed runs, which then use the C library's allocator directly. */
    Tally *tally;
    uint32_t index;
    float size;
    Mode mode;
    int32_t spread;
} Job;

/* Valid until the peer draws again. Rows run from the top, with no gap between them. */
typedef struct {
    int32_t x, y;
    uint32_t width, height;
    const uint8_t *pixels;
} Picture;

/* An `open` gives null if the peer cannot do the job. The job must last until `close`. */
void *freetype_open(const Job *job);
Picture freetype_draw(void *handle, uint16_t glyph);
void freetype_close(void *handle);
void freetype_version(int version[3]);

void *stb_open(const Job *job);
Picture stb_draw(void *handle, uint16_t glyph);
void stb_close(void *handle);

/* `realloc` and `free`, which report to the job's tally if it has one. */
void *heap_resize(const Job *job, void *block, size_t size);
void heap_free(const Job *job, void *block);

#endif

#include <stdbool.h>
#include <stdlib.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H
#include FT_MULTIPLE_MASTERS_H

#include "peers.h"

typedef struct {
    const Job *job;
    struct FT_MemoryRec_ memory;
    FT_Library counted_library;
    FT_Face face;
    FT_Int32 load_flags;
} Peer;

static void *counted_alloc(FT_Memory memory, long size) {
    return heap_resize(memory->user, NULL, (size_t)size);
}

static void counted_free(FT_Memory memory, void *block) { heap_free(memory->user, block); }

static void *counted_realloc(FT_Memory memory, long old_size, long size, void *block) {
    (void)old_size;
    return heap_resize(memory->user, block, (size_t)size);
}

/* A program starts FreeType once, so that is no part of the time to open a font. */
static FT_Library shared_library(void) {
    static _Thread_local FT_Library library;
    if (!library) FT_Init_FreeType(&library);
    return library;
}

static FT_Library start_library(Peer *peer) {
    if (!peer->job->tally) return shared_library();
    peer->memory = (struct FT_MemoryRec_){(void *)peer->job, counted_alloc, counted_free, counted_realloc};
    if (FT_New_Library(&peer->memory, &peer->counted_library)) return NULL;
    FT_Add_Default_Modules(peer->counted_library);
    return peer->counted_library;
}

static bool set_variations(FT_Library library, FT_Face face, const Job *job) {
    FT_MM_Var *axes;
    if (job->variation_count == 0) return true;
    if (FT_Get_MM_Var(face, &axes)) return false;
    FT_Fixed *values = malloc(axes->num_axis * sizeof *values);
    for (FT_UInt axis = 0; values && axis < axes->num_axis; axis++) {
        values[axis] = axes->axis[axis].def;
        for (size_t index = 0; index < job->variation_count; index++) {
            Variation variation = job->variations[index];
            if (variation.tag == axes->axis[axis].tag) values[axis] = (FT_Fixed)(variation.value * 65536);
        }
    }
    bool done = values && !FT_Set_Var_Design_Coordinates(face, axes->num_axis, values);
    free(values);
    FT_Done_MM_Var(library, axes);
    return done;
}

static bool set_spread(FT_Library library, const Job *job) {
    if (job->mode < DISTANCE) return true;
    return !FT_Property_Set(library, job->mode == DISTANCE ? "sdf" : "bsdf", "spread", &job->spread);
}

void *freetype_open(const Job *job) {
    Peer *peer = calloc(1, sizeof *peer);
    if (!peer) return NULL;
    peer->job = job;
    FT_Int32 hinting = job->mode == HINTED ? FT_LOAD_NO_AUTOHINT : FT_LOAD_NO_HINTING;
    if (job->mode == LIGHT) hinting = FT_LOAD_TARGET_LIGHT;
    peer->load_flags = FT_LOAD_NO_BITMAP | hinting | (job->mode == DISTANCE ? 0 : FT_LOAD_RENDER);
    FT_Library library = start_library(peer);
    if (library && !FT_New_Memory_Face(library, job->bytes, (FT_Long)job->length, job->index, &peer->face) &&
        set_variations(library, peer->face, job) && set_spread(library, job) &&
        !FT_Set_Char_Size(peer->face, 0, (FT_F26Dot6)(job->size * 64 + 0.5f), 0, 0))
        return peer;
    freetype_close(peer);
    return NULL;
}

Picture freetype_draw(void *handle, uint16_t glyph) {
    Peer *peer = handle;
    FT_GlyphSlot slot = peer->face->glyph;
    if (FT_Load_Glyph(peer->face, glyph, peer->load_flags)) return (Picture){0};
    if (peer->job->mode >= DISTANCE && FT_Render_Glyph(slot, FT_RENDER_MODE_SDF)) return (Picture){0};
    /* FreeType's renderers never pad the rows of an 8-bit bitmap. */
    const FT_Bitmap *bitmap = &slot->bitmap;
    if (bitmap->pitch != (int)bitmap->width) return (Picture){0};
    return (Picture){slot->bitmap_left, -slot->bitmap_top, bitmap->width, bitmap->rows, bitmap->buffer};
}

void freetype_close(void *handle) {
    Peer *peer = handle;
    if (peer->face) FT_Done_Face(peer->face);
    if (peer->counted_library) FT_Done_Library(peer->counted_library);
    free(peer);
}

void freetype_version(int version[3]) {
    FT_Library_Version(shared_library(), version, version + 1, version + 2);
}

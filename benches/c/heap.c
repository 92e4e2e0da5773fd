#include <stdlib.h>

#include "peers.h"

/* Precedes each counted block, since `free` is not told a size. */
typedef union {
    ptrdiff_t size;
    max_align_t alignment;
} Header;

void *heap_resize(const Job *job, void *block, size_t size) {
    if (!job->tally) return realloc(block, size);
    Header *header = block ? (Header *)block - 1 : NULL;
    ptrdiff_t old_size = header ? header->size : 0;
    header = realloc(header, sizeof *header + size);
    if (!header) return NULL;
    header->size = (ptrdiff_t)size;
    job->tally(header->size - old_size);
    return header + 1;
}

void heap_free(const Job *job, void *block) {
    if (job->tally && block) {
        Header *header = (Header *)block - 1;
        job->tally(-header->size);
        block = header;
    }
    free(block);
}

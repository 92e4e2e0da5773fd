// Calls msdfgen as its command does after Skia has removed the overlaps, which is its fastest way.

#include <cstddef>
#include <cstdint>
#include <vector>

#include <msdfgen.h>

// `path` has `length` numbers: for each segment, the count of its points and then their coordinates.
// A count of 0 starts a contour. `texels` gets three bytes for each texel.
extern "C" void peer_msdfgen(const double *path, size_t length, int width, int height, double range,
                             uint8_t *texels) {
    using namespace msdfgen;
    Shape shape;
    for (const double *end = path + length; path < end; path += 1 + 2 * static_cast<size_t>(*path)) {
        const auto point = [path](size_t index) { return Point2(path[1 + 2 * index], path[2 + 2 * index]); };
        if (*path == 0) {
            shape.addContour();
        } else if (*path == 2) {
            shape.contours.back().addEdge(EdgeHolder(point(0), point(1)));
        } else if (*path == 3) {
            shape.contours.back().addEdge(EdgeHolder(point(0), point(1), point(2)));
        } else {
            shape.contours.back().addEdge(EdgeHolder(point(0), point(1), point(2), point(3)));
        }
    }
    shape.normalize();
    edgeColoringSimple(shape, 3.0);
    std::vector<float> distances(3 * static_cast<size_t>(width) * static_cast<size_t>(height));
    generateMSDF(BitmapRef<float, 3>(distances.data(), width, height), shape, Projection(), Range(range),
                 MSDFGeneratorConfig(false));
    for (const float distance : distances) {
        *texels++ = pixelFloatToByte(distance);
    }
}

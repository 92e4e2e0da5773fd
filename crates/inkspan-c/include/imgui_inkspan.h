// Draws Dear ImGui's fonts with Inkspan. MIT or Apache-2.0.
//
//     #include <imgui_inkspan.h>
//
//     ImGuiIO &io = ImGui::GetIO();
//     io.Fonts->SetFontLoader(ImGuiInkspan::GetFontLoader());
//     io.Fonts->AddFontFromFileTTF("font.ttf", 18);
//
// It needs Dear ImGui 1.92.1 or later, C++11, and libinkspan. Text has the size that it has with Dear
// ImGui's own loader. By default it is lightly hinted, and emoji are in colour; for those, define
// IMGUI_USE_WCHAR32 in imconfig.h. If a font cannot be added, inkspan_last_error() tells why.

#ifndef IMGUI_INKSPAN_H
#define IMGUI_INKSPAN_H

#include "imgui.h"
#include "imgui_internal.h"
#include "inkspan.h"

#if IMGUI_VERSION_NUM < 19210
#error "imgui_inkspan.h needs Dear ImGui 1.92.1 or later"
#endif

// Settings for FontLoaderFlags, in one font's ImFontConfig or in the whole ImFontAtlas. Those that
// imgui_freetype also has keep their values, and its other flags do nothing.
enum ImGuiInkspanFlags_ : unsigned {
    // Keeps outlines and advances as they were designed. This suits text that zooms.
    ImGuiInkspanFlags_NoHinting = 1 << 0,
    // Fits heights with the autohinter, even if the font has hints of its own.
    ImGuiInkspanFlags_ForceAutoHint = 1 << 2,
    // Fits both directions by the font's bytecode. Use it with Monochrome.
    ImGuiInkspanFlags_MonoHinting = 1 << 4,
    // Thickens a font that has no bold face.
    ImGuiInkspanFlags_Bold = 1 << 5,
    // Slants a font that has no italic face.
    ImGuiInkspanFlags_Oblique = 1 << 6,
    // Makes every pixel clear or solid.
    ImGuiInkspanFlags_Monochrome = 1 << 7,
    // Draws only outlines, in the colour of the text.
    ImGuiInkspanFlags_NoColor = 1 << 15,
};

namespace ImGuiInkspan {
namespace detail {

// The flags from this bit up hold a weight.
constexpr unsigned WEIGHT_SHIFT = 16;

// What the loader keeps for one font file.
struct Source {
    inkspan_font *font = nullptr;
    inkspan_renderer *renderer = nullptr;
    // A colour glyph's pixels, in the byte order that Dear ImGui was built with.
    ImVector<ImU32> colors;

    ~Source() {
        inkspan_renderer_free(renderer);
        inkspan_font_free(font);
    }
};

// What it keeps for that file at one size. Dear ImGui lays text out in points, of which each may be
// several pixels on a dense screen.
struct Size {
    // It is null if the font cannot be drawn at this size.
    inkspan_strike *strike;
    float pixels_per_point;
    bool is_hinted;
};

inline Source &source_of(ImFontConfig *config) { return *static_cast<Source *>(config->FontLoaderData); }

// Dear ImGui packs the data of several loaders together, so ours may be unaligned.
inline Size size_of(const void *data) {
    Size size;
    memcpy(&size, data, sizeof size);
    return size;
}

inline void close_source(ImFontAtlas *, ImFontConfig *config) {
    IM_DELETE(static_cast<Source *>(config->FontLoaderData));
    config->FontLoaderData = nullptr;
}

inline bool open_source(ImFontAtlas *atlas, ImFontConfig *config) {
    Source *source = IM_NEW(Source);
    config->FontLoaderData = source;
    const size_t length = static_cast<size_t>(config->FontDataSize);
    if (inkspan_font_borrow(config->FontData, length, static_cast<uint32_t>(config->FontNo), &source->font) ||
        inkspan_renderer_new(&source->renderer)) {
        close_source(atlas, config);
        return false;
    }
    return true;
}

inline bool has_weight_axis(const inkspan_font *font) {
    const inkspan_axis *axis;
    for (uint32_t index = 0; inkspan_font_axis(font, index, &axis) == INKSPAN_OK; index++) {
        if (strcmp(axis->tag, "wght") == 0) return true;
    }
    return false;
}

inline inkspan_hinting hinting_of(unsigned flags) {
    if (flags & ImGuiInkspanFlags_NoHinting) return INKSPAN_HINTING_NONE;
    if (flags & ImGuiInkspanFlags_ForceAutoHint) return INKSPAN_HINTING_AUTO;
    if (flags & ImGuiInkspanFlags_MonoHinting) return INKSPAN_HINTING_MONO;
    return INKSPAN_HINTING_LIGHT;
}

// Returns a strike that is `height` pixels from ascent to descent, or null.
inline inkspan_strike *new_strike(const inkspan_font *font, float height, unsigned flags) {
    // This is the slant of most italics, about 12 degrees.
    const float slant = 0.21f;
    const unsigned weight = flags >> WEIGHT_SHIFT;
    inkspan_strike_options *options;
    inkspan_strike *strike;
    float em;
    inkspan_font_size_for_hhea_height(font, height, &em);
    inkspan_strike_options_new(&options);
    inkspan_strike_options_hinting(options, hinting_of(flags));
    inkspan_strike_options_color_glyphs(options, !(flags & ImGuiInkspanFlags_NoColor));
    if (flags & ImGuiInkspanFlags_Bold) inkspan_strike_options_bold(options, em / 24);
    if (flags & ImGuiInkspanFlags_Oblique) inkspan_strike_options_transform(options, 1, 0, slant, 1, 0, 0);
    if (flags & ImGuiInkspanFlags_Monochrome) inkspan_strike_options_format(options, INKSPAN_FORMAT_MONO);
    if (weight != 0 && has_weight_axis(font))
        inkspan_strike_options_variation(options, "wght", static_cast<float>(weight));
    // A library that was built without colour or hinting still draws plain text.
    if (inkspan_strike_new(font, em, options, &strike) == INKSPAN_UNSUPPORTED) {
        inkspan_strike_options_color_glyphs(options, false);
        if (inkspan_strike_new(font, em, options, &strike) == INKSPAN_UNSUPPORTED) {
            inkspan_strike_options_hinting(options, INKSPAN_HINTING_NONE);
            inkspan_strike_new(font, em, options, &strike);
        }
    }
    inkspan_strike_options_free(options);
    return strike;
}

// Returns the size that a font's first file was added at, which the settings of all its files refer to.
// It is 0 if none was given.
inline float reference_size(const ImFontConfig *config) { return config->DstFont->Sources[0]->SizePixels; }

inline bool open_size(ImFontAtlas *atlas, ImFontConfig *config, ImFontBaked *baked, void *data) {
    unsigned flags = config->FontLoaderFlags | (atlas->FontLoaderFlags & ((1u << WEIGHT_SHIFT) - 1));
    if (flags >> WEIGHT_SHIFT == 0) flags |= atlas->FontLoaderFlags;
    float scale = 1;
#if IMGUI_VERSION_NUM >= 19260
    scale = config->ExtraSizeScale;
#endif
    const float extra_scale = scale;
    if (config->SizePixels > 0 && reference_size(config) > 0)
        scale *= config->SizePixels / reference_size(config);

    Size size;
    size.pixels_per_point = baked->RasterizerDensity * config->RasterizerDensity;
    size.is_hinted = hinting_of(flags) != INKSPAN_HINTING_NONE;
    size.strike = new_strike(source_of(config).font, baked->Size * scale * size.pixels_per_point, flags);
    memcpy(data, &size, sizeof size);

    const inkspan_line_metrics *metrics;
    if (!size.strike || inkspan_strike_hhea_metrics(size.strike, &metrics)) return false;
    // The first file decides where the baseline is, and the extra scale changes only its glyphs.
    if (!config->MergeMode) {
        // The tolerance keeps a whole number from being rounded outwards for its last bit.
        const float to_points = 1 / (size.pixels_per_point * extra_scale), tolerance = 1e-4f;
        baked->Ascent = ImCeil(metrics->ascent * to_points - tolerance);
        baked->Descent = ImFloor(metrics->descent * to_points + tolerance);
    }
    return true;
}

inline void close_size(ImFontAtlas *, ImFontConfig *, ImFontBaked *, void *data) {
    inkspan_strike_free(size_of(data).strike);
}

// Returns 0 if the font lacks the character.
inline int glyph_of(ImFontAtlas *, ImFontConfig *config, ImWchar character) {
    uint32_t glyph;
    inkspan_font_glyph(source_of(config).font, character, &glyph);
    return static_cast<int>(glyph);
}

// A glyph's texture blurs between pixels, so hinted text advances by whole ones to stay sharp.
inline float advance_in_points(const Size &size, float pixels) {
    return (size.is_hinted ? IM_ROUND(pixels) : pixels) / size.pixels_per_point;
}

// Returns the image's pixels as Dear ImGui takes them.
inline const unsigned char *pixels_of(const inkspan_image &image, ImVector<ImU32> &colors) {
    if (!image.is_color) return image.pixels;
    const uint8_t *rgba = image.pixels;
    colors.resize(static_cast<int>(image.width * image.height));
    for (ImU32 &color : colors) {
        color = IM_COL32(rgba[0], rgba[1], rgba[2], rgba[3]);
        rgba += 4;
    }
    return reinterpret_cast<const unsigned char *>(colors.Data);
}

// Draws a glyph into the atlas, or gives only its advance if `advance` is not null. After a failure,
// Dear ImGui tries the font's next file, and then its fallback character.
inline bool load_glyph(ImFontAtlas *atlas, ImFontConfig *config, ImFontBaked *baked, void *data, int index,
                       ImFontGlyph *glyph, float *advance) {
    Source &source = source_of(config);
    const Size size = size_of(data);
    const uint32_t id = static_cast<uint32_t>(index);
    if (!size.strike) return false;
    if (advance) {
        if (inkspan_advance(source.renderer, size.strike, id, advance)) return false;
        *advance = advance_in_points(size, *advance);
        return true;
    }

    const inkspan_image *image;
    if (inkspan_render(source.renderer, size.strike, id, 0, 0, &image)) return false;
    glyph->AdvanceX = advance_in_points(size, image->advance);
    if (image->width == 0) return true;
    if (image->width > static_cast<uint32_t>(atlas->TexMaxWidth) ||
        image->height > static_cast<uint32_t>(atlas->TexMaxHeight))
        return false;
    glyph->PackId =
        ImFontAtlasPackAddRect(atlas, static_cast<int>(image->width), static_cast<int>(image->height));
    if (glyph->PackId == ImFontAtlasRectId_Invalid) return false;

    const float offset_scale = reference_size(config) > 0 ? baked->Size / reference_size(config) : 1;
    const float pen_x = ImFloor(config->GlyphOffset.x * offset_scale + 0.5f);
    const float pen_y = ImFloor(config->GlyphOffset.y * offset_scale + 0.5f) + IM_ROUND(baked->Ascent);
    glyph->X0 = pen_x + static_cast<float>(image->x) / size.pixels_per_point;
    glyph->Y0 = pen_y + static_cast<float>(image->y) / size.pixels_per_point;
    glyph->X1 = glyph->X0 + static_cast<float>(image->width) / size.pixels_per_point;
    glyph->Y1 = glyph->Y0 + static_cast<float>(image->height) / size.pixels_per_point;
    glyph->Visible = true;
    glyph->Colored = image->is_color;
    const ImTextureFormat format = image->is_color ? ImTextureFormat_RGBA32 : ImTextureFormat_Alpha8;
    ImTextureRect *place = ImFontAtlasPackGetRect(atlas, glyph->PackId);
    ImFontAtlasBakedSetFontGlyphBitmap(atlas, baked, config, glyph, place, pixels_of(*image, source.colors),
                                       format, static_cast<int>(image->row_bytes));
    return true;
}

// Version 1.93 names a glyph by its index, and 1.92 by its character.
#if IMGUI_VERSION_NUM >= 19300
inline void set_glyph_hooks(ImFontLoader &loader) {
    loader.FontSrcGetGlyphIndexFromCodepoint = glyph_of;
    loader.FontBakedLoadGlyph = load_glyph;
    loader.FontSrcContainsGlyph = [](ImFontAtlas *, ImFontConfig *config, int index) {
        const inkspan_font_info *info;
        return inkspan_font_describe(source_of(config).font, &info) == INKSPAN_OK &&
               static_cast<uint32_t>(index) < info->glyph_count;
    };
}
#else
inline void set_glyph_hooks(ImFontLoader &loader) {
    loader.FontBakedLoadGlyph = [](ImFontAtlas *atlas, ImFontConfig *config, ImFontBaked *baked, void *data,
                                   ImWchar character, ImFontGlyph *glyph, float *advance) {
        const int index = glyph_of(atlas, config, character);
        return index != 0 && load_glyph(atlas, config, baked, data, index, glyph, advance);
    };
    loader.FontSrcContainsGlyph = [](ImFontAtlas *atlas, ImFontConfig *config, ImWchar character) {
        return glyph_of(atlas, config, character) != 0;
    };
}
#endif

inline ImFontLoader new_loader() {
    ImFontLoader loader;
    loader.Name = "Inkspan";
    loader.FontSrcInit = open_source;
    loader.FontSrcDestroy = close_source;
    loader.FontBakedInit = open_size;
    loader.FontBakedDestroy = close_size;
    loader.FontBakedSrcLoaderDataSize = sizeof(Size);
    set_glyph_hooks(loader);
    return loader;
}

} // namespace detail

// Returns the loader, for ImFontAtlas::SetFontLoader or for one font's ImFontConfig::FontLoader.
inline const ImFontLoader *GetFontLoader() {
    static const ImFontLoader loader = detail::new_loader();
    return &loader;
}

// Returns flags that set the weight of a variable font, from 1 to 1000. Other fonts ignore it.
constexpr unsigned Weight(unsigned weight) { return weight << detail::WEIGHT_SHIFT; }

} // namespace ImGuiInkspan

#endif

// Tests imgui_inkspan.h in the real Dear ImGui, by the pictures that it draws.

#include "screen.h"

#include <imgui_inkspan.h>

#include <algorithm>
#include <cmath>

const char *sans_path, *variable_path;
static const char *lato_path, *emoji_path;

static const ImFontLoader *const OURS = ImGuiInkspan::GetFontLoader();
static const ImFontLoader *const THEIRS = nullptr;

static ImFont *add_font(const char *path, float size, ImFontConfig config = ImFontConfig()) {
    ImFont *font = ImGui::GetIO().Fonts->AddFontFromFileTTF(path, size, &config);
    CHECK(font);
    return font;
}

static ImFontConfig with_flags(unsigned flags) {
    ImFontConfig config;
    config.FontLoaderFlags = flags;
    return config;
}

static ImFontConfig merged(ImFontConfig config = ImFontConfig()) {
    config.MergeMode = true;
    return config;
}

static Picture draw_text(Screen &screen, const char *text, float size, ImU32 color = IM_COL32_WHITE) {
    return screen.draw([&] { ImGui::GetForegroundDrawList()->AddText(nullptr, size, {8, 8}, color, text); });
}

// Returns the sum of the red levels.
static double ink_of(const Picture &picture) {
    double sum = 0;
    for (size_t i = 0; i < picture.bytes.size(); i += 4) sum += picture.bytes[i];
    return sum;
}

// Returns the sum of the differences in red, as a share of the first picture's ink.
static double difference(const Picture &first, const Picture &second) {
    double sum = 0;
    for (size_t i = 0; i < first.bytes.size(); i += 4) sum += std::abs(first.bytes[i] - second.bytes.at(i));
    CHECK(ink_of(first) > 0);
    return sum / ink_of(first);
}

// Lato's size depends on the table that it is taken from. It lacks the last characters, which come from a
// second file with a size and an offset of its own.
static Picture draw_two_files(const ImFontLoader *loader, float size, int density, float extra_scale) {
    Screen screen(loader, 700, 120, density);
    ImFontConfig config = with_flags(ImGuiInkspanFlags_NoHinting);
    config.OversampleH = config.OversampleV = 1;
    config.PixelSnapH = true;
    config.ExtraSizeScale = extra_scale;
    add_font(lato_path, 20, config);
    config.GlyphOffset = {1, -2};
    add_font(sans_path, 16, merged(config));
    return draw_text(screen, "Quick zephyrs, 0123!\nvex ☂☎♞ 字", size);
}

static void unhinted_text_matches_that_of_the_default_loader() {
    const struct {
        float size;
        int density;
        float extra_scale;
    } cases[] = {{13, 1, 1}, {20, 1, 1}, {41, 1, 1}, {20, 2, 1}, {20, 1, 1.25f}};
    for (const auto &c : cases) {
        const double share = difference(draw_two_files(THEIRS, c.size, c.density, c.extra_scale),
                                        draw_two_files(OURS, c.size, c.density, c.extra_scale));
        printf("%g points, density %d, scale %g: %.1f%% from the default loader\n", c.size, c.density,
               c.extra_scale, 100 * share);
        // The default loader draws curves as coarse chords.
        CHECK(share < 0.05);
    }
    // The measure is fine enough to tell a size that is wrong by a twentieth.
    CHECK(difference(draw_two_files(THEIRS, 20, 1, 1), draw_two_files(OURS, 20, 1, 1.05f)) > 0.25);
}

// Checks that the screen shows one character as the library draws it, and nothing else.
static void expect_glyph(const char *path, const char *text, uint32_t character, ImU32 color) {
    const float height = 19;
    Screen screen(OURS, 48, 48);
    ImFont *added = add_font(path, height);
    const Picture picture = draw_text(screen, text, height, color);
    const int baseline = 8 + static_cast<int>(added->GetFontBaked(height)->Ascent);

    inkspan_font *font;
    inkspan_strike_options *options;
    inkspan_strike *strike;
    inkspan_renderer *renderer;
    const inkspan_image *image;
    uint32_t glyph;
    float size;
    OK(inkspan_font_open(path, 0, &font));
    OK(inkspan_font_glyph(font, character, &glyph));
    OK(inkspan_font_size_for_hhea_height(font, height, &size));
    OK(inkspan_strike_options_new(&options));
    OK(inkspan_strike_options_hinting(options, INKSPAN_HINTING_LIGHT));
    OK(inkspan_strike_options_color_glyphs(options, true));
    OK(inkspan_strike_options_format(options, INKSPAN_FORMAT_RGBA));
    OK(inkspan_strike_new(font, size, options, &strike));
    OK(inkspan_renderer_new(&renderer));
    OK(inkspan_render(renderer, strike, glyph, 8, static_cast<float>(baseline), &image));
    CHECK(image->width > 5);
    for (int y = 0; y < 48; y++) {
        for (int x = 0; x < 48; x++) {
            const uint32_t column = static_cast<uint32_t>(x - image->x),
                           row = static_cast<uint32_t>(y - image->y);
            const uint8_t clear[4] = {};
            const bool is_inside = column < image->width && row < image->height;
            const uint8_t *rgba = is_inside ? image->pixels + row * image->row_bytes + 4 * column : clear;
            // SDL rounds down as it blends.
            for (int channel = 0; channel < 3; channel++)
                CHECK(std::abs(picture.at(x, y)[channel] - rgba[channel] * rgba[3] / 255) <= 2);
        }
    }
    inkspan_renderer_free(renderer);
    inkspan_strike_free(strike);
    inkspan_strike_options_free(options);
    inkspan_font_free(font);
}

static void text_is_lightly_hinted_and_emoji_keep_their_colours() {
    expect_glyph(sans_path, "g", 'g', IM_COL32_WHITE);
    expect_glyph(variable_path, "E", 'E', IM_COL32_WHITE);
    expect_glyph(emoji_path, "🦀", 0x1F980, IM_COL32(0, 0, 255, 255));
}

static Picture draw_with(const char *path, unsigned flags, unsigned atlas_flags = 0) {
    Screen screen(OURS, 200, 40);
    ImGui::GetIO().Fonts->FontLoaderFlags = atlas_flags;
    add_font(path, 17, with_flags(flags));
    return draw_text(screen, "Hamburgefonts", 17);
}

static void each_flag_changes_the_picture() {
    const Picture plain = draw_with(sans_path, 0);
    CHECK(difference(plain, draw_with(sans_path, ImGuiInkspanFlags_NoHinting)) > 0.05);
    CHECK(difference(plain, draw_with(sans_path, ImGuiInkspanFlags_ForceAutoHint)) > 0);
    CHECK(difference(plain, draw_with(sans_path, ImGuiInkspanFlags_MonoHinting)) > 0.05);
    CHECK(ink_of(draw_with(sans_path, ImGuiInkspanFlags_Bold)) > 1.2 * ink_of(plain));
    const Picture oblique = draw_with(sans_path, 0, ImGuiInkspanFlags_Oblique);
    CHECK(difference(plain, oblique) > 0.3 && std::abs(ink_of(oblique) / ink_of(plain) - 1) < 0.02);
    const Picture mono = draw_with(sans_path, ImGuiInkspanFlags_Monochrome | ImGuiInkspanFlags_MonoHinting);
    CHECK(ink_of(mono) > 0);
    CHECK(std::all_of(mono.bytes.begin(), mono.bytes.end(),
                      [](int level) { return level < 3 || level > 252; }));
    CHECK(ink_of(draw_with(emoji_path, ImGuiInkspanFlags_NoColor)) == 0);

    using ImGuiInkspan::Weight;
    const Picture thin = draw_with(variable_path, Weight(200));
    CHECK(ink_of(draw_with(variable_path, 0, Weight(900))) > 2 * ink_of(thin));
    CHECK(difference(thin, draw_with(variable_path, Weight(200), Weight(900))) == 0);
    CHECK(difference(plain, draw_with(sans_path, Weight(900))) == 0);
}

// Above 128 points, Dear ImGui asks for advances alone while it measures.
static void measuring_agrees_with_drawing() {
    Screen screen(OURS, 48, 48);
    ImFont *font = add_font(sans_path, 20);
    CHECK(font->IsGlyphInFont('A') && !font->IsGlyphInFont(0x5B57));
    screen.draw([&] {
        ImFontBaked *baked = font->GetFontBaked(200);
        const float measured = baked->GetCharAdvance('W');
        CHECK(measured == 170 && baked->FindGlyph('W')->AdvanceX == measured);
    });
}

static void the_loader_can_be_changed_while_running() {
    Screen screen(THEIRS, 200, 40);
    ImFontAtlas *atlas = ImGui::GetIO().Fonts;
    add_font(sans_path, 17);
    const Picture before = draw_text(screen, "Hamburgefonts", 17);
    atlas->SetFontLoader(OURS);
    const Picture ours = draw_text(screen, "Hamburgefonts", 17);
    atlas->SetFontLoader(ImFontAtlasGetFontLoaderForStbTruetype());
    CHECK(difference(before, ours) > 0.05 && difference(before, draw_text(screen, "Hamburgefonts", 17)) == 0);
}

static void a_file_that_is_no_font_is_refused() {
    static char page[200] = "<html>";
    Screen screen(OURS, 48, 48);
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    add_font(sans_path, 16);
    CHECK(!ImGui::GetIO().Fonts->AddFontFromMemoryTTF(page, sizeof page, 16, &config));
    CHECK(strstr(inkspan_last_error(), "HTML"));
}

static void save_a_screenshot(const char *path) {
    Screen screen(OURS, 560, 256);
    add_font(variable_path, 18);
    add_font(emoji_path, 18, merged());
    ImFont *black = add_font(variable_path, 18, with_flags(ImGuiInkspan::Weight(850)));
    const struct {
        ImFont *font;
        const char *text;
    } samples[] = {
        {add_font(lato_path, 16), "Lato at 16 points, lightly hinted"},
        {add_font(lato_path, 16, with_flags(ImGuiInkspanFlags_Bold)), "The same file in bold"},
        {add_font(lato_path, 16, with_flags(ImGuiInkspanFlags_Oblique)), "The same file, oblique"},
        {add_font(sans_path, 14, with_flags(ImGuiInkspanFlags_Monochrome | ImGuiInkspanFlags_MonoHinting)),
         "DejaVu Sans without antialiasing: Ελληνικά, Русский"},
        {ImGui::GetIO().Fonts->AddFontDefault(), "Dear ImGui's built-in font"},
    };
    float volume = 0.7f;
    bool has_subtitles = true;
    screen.draw([&] {
        ImGui::SetNextWindowPos({0, 0});
        ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
        ImGui::Begin("Settings 🎮");
        ImGui::PushFont(black, 40);
        ImGui::TextUnformatted("Inkspan in Dear ImGui");
        ImGui::PopFont();
        ImGui::TextColored({1, 0.8f, 0.3f, 1}, "Emoji keep their colours: 🦀 🌍 🔥 🏆");
        ImGui::SliderFloat("Volume 🔊", &volume, 0, 1);
        ImGui::Checkbox("Subtitles", &has_subtitles);
        ImGui::SameLine();
        ImGui::Button("Save 💾");
        for (const auto &sample : samples) {
            ImGui::PushFont(sample.font, sample.font->LegacySize);
            ImGui::TextUnformatted(sample.text);
            ImGui::PopFont();
        }
        ImGui::End();
    });
    screen.save(path);
}

int main(int argc, char **argv) {
    if (argc != 6) {
        fprintf(stderr,
                "usage: %s DejaVuSans.ttf Inter-roman.var.ttf Lato-Regular.ttf NotoColorEmoji.ttf OUT.bmp\n",
                argv[0]);
        return 2;
    }
    sans_path = argv[1];
    variable_path = argv[2];
    lato_path = argv[3];
    emoji_path = argv[4];
    save_a_screenshot(argv[5]);
    unhinted_text_matches_that_of_the_default_loader();
    text_is_lightly_hinted_and_emoji_keep_their_colours();
    each_flag_changes_the_picture();
    measuring_agrees_with_drawing();
    the_loader_can_be_changed_while_running();
    a_file_that_is_no_font_is_refused();
    printf("Dear ImGui %s: the adapter's tests hold\n", IMGUI_VERSION);
    return 0;
}

// A Dear ImGui context that draws into memory, through its own backend for SDL's software renderer.

#ifndef SCREEN_H
#define SCREEN_H

#include "../check.h"

#include <SDL.h>
#include <backends/imgui_impl_sdlrenderer2.h>
#include <imgui.h>

#include <vector>

struct Picture {
    int width;
    // Each pixel is red, green, blue and alpha.
    std::vector<uint8_t> bytes;

    const uint8_t *at(int x, int y) const { return &bytes.at(static_cast<size_t>(4 * (y * width + x))); }
};

class Screen {
  public:
    // The size is in points, of which each is `density` pixels. A null loader stands for Dear ImGui's own.
    Screen(const ImFontLoader *loader, int width, int height, int density = 1) {
        surface =
            SDL_CreateRGBSurfaceWithFormat(0, width * density, height * density, 32, SDL_PIXELFORMAT_RGBA32);
        renderer = SDL_CreateSoftwareRenderer(surface);
        CHECK(renderer);
        ImGui::CreateContext();
        ImGuiIO &io = ImGui::GetIO();
        io.IniFilename = nullptr;
        io.DisplaySize = ImVec2(static_cast<float>(width), static_cast<float>(height));
        io.DisplayFramebufferScale = ImVec2(static_cast<float>(density), static_cast<float>(density));
        SDL_RenderSetScale(renderer, io.DisplayFramebufferScale.x, io.DisplayFramebufferScale.y);
        ImGui_ImplSDLRenderer2_Init(renderer);
        if (loader) io.Fonts->SetFontLoader(loader);
    }

    Screen(const Screen &) = delete;
    Screen &operator=(const Screen &) = delete;

    ~Screen() {
        ImGui_ImplSDLRenderer2_Shutdown();
        ImGui::DestroyContext();
        SDL_DestroyRenderer(renderer);
        SDL_FreeSurface(surface);
    }

    // Draws what `contents` submits, on black. Windows find their size in the first of two frames.
    template <class Contents> Picture draw(Contents contents) {
        for (int frame = 0; frame < 2; frame++) {
            ImGui_ImplSDLRenderer2_NewFrame();
            ImGui::NewFrame();
            contents();
            ImGui::Render();
            SDL_SetRenderDrawColor(renderer, 0, 0, 0, 255);
            SDL_RenderClear(renderer);
            ImGui_ImplSDLRenderer2_RenderDrawData(ImGui::GetDrawData(), renderer);
            SDL_RenderPresent(renderer);
        }
        const uint8_t *start = static_cast<const uint8_t *>(surface->pixels);
        return {surface->w, {start, start + surface->pitch * surface->h}};
    }

    void save(const char *path) const { CHECK(SDL_SaveBMP(surface, path) == 0); }

  private:
    SDL_Surface *surface;
    SDL_Renderer *renderer;
};

#endif

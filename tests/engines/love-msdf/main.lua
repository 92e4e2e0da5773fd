-- Draws magnified text from a distance field atlas with the manual's shader, and compares it with the
-- same glyphs from a large plain atlas.

local utf8 = require("utf8")

local TEXT = "AWKMkz4&ge7"
local ZOOM = 8
local WIDTH, HEIGHT, CELL, BASELINE = 2880, 360, 260, 270

-- A pixel counts as wrong if its opacity is off by more than this.
local TOLERANCE = 0.5
-- The most wrong pixels that a multi-channel field may have, as a share of those of a single channel.
local MOST_WRONG = 0.25

-- LÖVE names the texture and its coordinates itself, so the manual's function is called from here.
local SHADER = [[
#pragma language glsl3
%s
uniform float range;
uniform bool is_in_alpha;
vec4 effect(vec4 color, Image field, vec2 uv, vec2 pixel) {
  if (is_in_alpha) {
    return vec4(1.0, 1.0, 1.0, clamp(0.5 + (texture(field, uv).a - 0.5) * range * %d.0, 0.0, 1.0));
  }
  return vec4(1.0, 1.0, 1.0, msdf_opacity(field, uv, range));
}
]]

-- Gives each glyph a cell of its own, since BMFont rounds advances differently at each size.
local function drawn(path, zoom, shader)
  local font = love.graphics.newFont(path)
  local base = tonumber(love.filesystem.read(path):match("base=(%d+)"))
  local canvas = love.graphics.newCanvas(WIDTH, HEIGHT)
  canvas:renderTo(function()
    love.graphics.clear(0, 0, 0, 1)
    love.graphics.setShader(shader)
    for index, code in utf8.codes(TEXT) do
      love.graphics.print(utf8.char(code), font, (index - 1) * CELL + 8, BASELINE - base * zoom, 0, zoom)
    end
    love.graphics.setShader()
  end)
  return canvas:newImageData()
end

local function count_wrong(picture, truth)
  local wrong, inked = 0, 0
  for y = 0, HEIGHT - 1 do
    for x = 0, WIDTH - 1 do
      local expected = truth:getPixel(x, y)
      wrong = wrong + (math.abs(picture:getPixel(x, y) - expected) > TOLERANCE and 1 or 0)
      inked = inked + expected
    end
  end
  return wrong, inked
end

function love.load(arguments)
  local shader = love.graphics.newShader(SHADER:format(love.filesystem.read("msdf.glsl"), ZOOM))
  shader:send("range", tonumber(arguments[1]))
  local truth = drawn("large.fnt", 1)
  local function wrong_pixels(path, is_in_alpha)
    shader:send("is_in_alpha", is_in_alpha)
    return count_wrong(drawn(path, ZOOM, shader), truth)
  end

  local rounded, inked = wrong_pixels("mtsdf.fnt", true)
  assert(rounded > 0 and rounded < inked / 50, ("alpha: %d of %d pixels are wrong"):format(rounded, inked))
  for _, path in ipairs({ "msdf.fnt", "mtsdf.fnt" }) do
    local wrong = wrong_pixels(path, false)
    local message = "%s: %d of %d pixels are wrong; with one channel, %d"
    local finding = message:format(path, wrong, inked, rounded)
    assert(wrong <= MOST_WRONG * rounded, finding)
    print(finding)
  end
  love.event.quit(0)
end

-- Draws kerned text with each BMFont atlas that is named on the command line, and compares every pixel
-- with what the atlas describes. The description is read here, without LÖVE's help.

local utf8 = require("utf8")

local TEXT = "AVATAR, To Wave. Åçé\nYou'll pay 7.41 (fjord)"
local WIDTH, HEIGHT, LEFT, TOP = 800, 160, 16, 8
local BACKGROUND = { 0, 51 / 255, 102 / 255 }
local TOLERANCE = 0.5 / 255

local function read_atlas(path)
  local atlas = { pages = {}, chars = {}, kernings = {} }
  for line in love.filesystem.lines(path) do
    local tag, record = line:match("^%S+"), {}
    for key, value in line:gmatch("(%w+)=(%-?%d+)") do
      record[key] = tonumber(value)
    end
    if tag == "common" then
      atlas.line_height = record.lineHeight
    elseif tag == "page" then
      atlas.pages[record.id] = love.image.newImageData(line:match('file="(.-)"'))
    elseif tag == "char" then
      atlas.chars[record.id] = record
    elseif tag == "kerning" then
      atlas.kernings[record.first .. "," .. record.second] = record.amount
    end
  end
  return atlas
end

local function lay_over(picture, page, char, left, top)
  for y = 0, char.height - 1 do
    for x = 0, char.width - 1 do
      local ink, below = { page:getPixel(char.x + x, char.y + y) }, { picture:getPixel(left + x, top + y) }
      for channel = 1, 3 do
        below[channel] = ink[channel] * ink[4] + below[channel] * (1 - ink[4])
      end
      picture:setPixel(left + x, top + y, below)
    end
  end
end

local function described(atlas, kernings)
  local picture = love.image.newImageData(WIDTH, HEIGHT, "rgba32f")
  picture:mapPixel(function()
    return BACKGROUND[1], BACKGROUND[2], BACKGROUND[3], 1
  end)
  local pen, line_top, previous = LEFT, TOP, 0
  for _, code in utf8.codes(TEXT) do
    if code == 10 then
      pen, line_top = LEFT, line_top + atlas.line_height
    else
      local char = assert(atlas.chars[code], "the atlas lacks " .. utf8.char(code))
      pen = pen + (kernings[previous .. "," .. code] or 0)
      lay_over(picture, atlas.pages[char.page], char, pen + char.xoffset, line_top + char.yoffset)
      pen = pen + char.xadvance
    end
    previous = code
  end
  return picture
end

-- Blending in 8 bits, and bilinear sampling, would each add the GPU's own rounding.
local function drawn(path)
  local canvas = love.graphics.newCanvas(WIDTH, HEIGHT, { format = "rgba32f" })
  love.graphics.setDefaultFilter("nearest")
  canvas:renderTo(function()
    love.graphics.clear(BACKGROUND)
    love.graphics.print(TEXT, love.graphics.newFont(path), LEFT, TOP)
  end)
  return canvas:newImageData()
end

local function count_differences(first, second)
  local count = 0
  for y = 0, HEIGHT - 1 do
    for x = 0, WIDTH - 1 do
      local r1, g1, b1 = first:getPixel(x, y)
      local r2, g2, b2 = second:getPixel(x, y)
      if math.max(math.abs(r1 - r2), math.abs(g1 - g2), math.abs(b1 - b2)) > TOLERANCE then
        count = count + 1
      end
    end
  end
  return count
end

function love.load(paths)
  assert(#paths > 0, "name at least one atlas")
  for _, path in ipairs(paths) do
    local atlas, picture = read_atlas(path), drawn(path)
    local wrong = count_differences(picture, described(atlas, atlas.kernings))
    assert(wrong == 0, ("%s: %d pixels differ from what the atlas describes"):format(path, wrong))
    local moved = count_differences(picture, described(atlas, {}))
    assert(moved > 0, path .. ": the text looks the same without kerning")
    print(("%s: LÖVE draws every pixel as described; kerning changes %d"):format(path, moved))
  end
  love.event.quit(0)
end

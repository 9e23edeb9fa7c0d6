-- Widths of text in ems, from the font files. Arial's are the same.
local use = ...
local files = use("files")
local M = {}

local SCRIPT_SIZE = 0.7
local fonts = {}

local function u16(data, offset) return (string.unpack(">I2", data, offset + 1)) end
local function u32(data, offset) return (string.unpack(">I4", data, offset + 1)) end

--- The glyph of a code point, from a TrueType character map of format 4.
local function glyph(data, map, code)
  local size = u16(data, map + 6)
  for segment = map + 14, map + 12 + size, 2 do
    if code <= u16(data, segment) then
      local first, delta = u16(data, segment + 2 + size), u16(data, segment + 2 + 2 * size)
      local range = segment + 2 + 3 * size
      if code < first then return 0 end
      if u16(data, range) == 0 then return (code + delta) % 65536 end
      local index = u16(data, range + u16(data, range) + 2 * (code - first))
      return index == 0 and 0 or (index + delta) % 65536
    end
  end
  return 0
end

--- A table from code point to advance width. A character that the font lacks counts one em.
local function load_font(face)
  local data = files.read(files.extension, "fonts", "LiberationSans-" .. face .. ".ttf")
  local at, map = {}, nil
  for entry = 12, 12 + 16 * (u16(data, 4) - 1), 16 do
    at[data:sub(entry + 1, entry + 4)] = u32(data, entry + 8)
  end
  for entry = at.cmap + 4, at.cmap + 8 * u16(data, at.cmap + 2) - 4, 8 do
    local subtable = at.cmap + u32(data, entry + 4)
    if u16(data, subtable) == 4 then map = subtable end
  end
  local em, last = u16(data, at.head + 18), u16(data, at.hhea + 34) - 1
  return setmetatable({}, {
    __index = function(widths, code)
      local index = glyph(data, map, code)
      widths[code] = index == 0 and 1 or u16(data, at.hmtx + 4 * math.min(index, last)) / em
      return widths[code]
    end,
  })
end

--- Italics advance as their upright faces do, so two faces suffice.
function M.width(text, bold)
  local face = bold and "Bold" or "Regular"
  fonts[face] = fonts[face] or load_font(face)
  local widths, total = fonts[face], 0
  for _, code in utf8.codes(text) do total = total + widths[code] end
  return total
end

--- An estimate: symbols as text, scripts smaller, and room around operators.
local function formula_width(tex)
  local text = tex:gsub("\\math%l+", ""):gsub("\\text%l*", ""):gsub("\\left", ""):gsub("\\right", "")
    :gsub("\\operatorname", ""):gsub("\\log", "log"):gsub("\\exp", "exp"):gsub("\\%a+", "M"):gsub("%s", "")
  local scripts = 0
  local function script(part)
    scripts = scripts + SCRIPT_SIZE * M.width((part:gsub("[{}]", "")))
    return ""
  end
  text = text:gsub("[_^](%b{})", script):gsub("[_^](%w)", script):gsub("[{}\\]", "")
  local _, operators = text:gsub("[=<>+,-]", "")
  return 1.1 * (M.width(text) + scripts) + 0.5 * operators
end

--- The width of each word of some inlines: the pieces between which a line may break.
function M.words(content, bold)
  local words = { 0 }
  local function add(width) words[#words] = words[#words] + width end
  local function visit(list, scale, heavy)
    for _, inline in ipairs(list) do
      local tag = inline.t
      if tag == "Str" then add(scale * M.width(inline.text, heavy))
      elseif tag == "Space" or tag == "SoftBreak" or tag == "LineBreak" then words[#words + 1] = 0
      elseif tag == "Math" then add(scale * formula_width(inline.text))
      elseif tag == "Code" then add(scale * 0.6 * utf8.len(inline.text))
      elseif tag == "Note" then add(0.8)
      elseif tag == "Subscript" or tag == "Superscript" then visit(inline.content, scale * SCRIPT_SIZE, heavy)
      elseif inline.content then
        if tag == "Quoted" then add(0.7) end
        visit(inline.content, scale, heavy or tag == "Strong")
      end
    end
  end
  visit(content, 1, bold)
  return words
end

M.SPACE = 0.278

--- How many lines some words take in a column.
function M.lines(words, width)
  local lines, used = 1, -M.SPACE
  for _, word in ipairs(words) do
    if used > 0 and used + M.SPACE + word > width + 1e-6 then lines, used = lines + 1, -M.SPACE end
    used = used + M.SPACE + word
  end
  return lines
end

return M

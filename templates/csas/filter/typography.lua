-- Spaces that must not break, and words that must.
local use = ...
local metrics, settings = use("metrics"), use("settings")
local M = {}

local NO_BREAK = "\u{a0}"

local function is_space(inline) return inline.t == "Space" or inline.t == "SoftBreak" end

local function french_spaces(content)
  for index = 2, #content - 1 do
    local before, after = content[index - 1], content[index + 1]
    local closes = after.t == "Str" and (after.text:find("^[:%%]") or after.text:find("^»"))
    if is_space(content[index]) and (closes or (before.t == "Str" and before.text:find("«$"))) then
      content[index] = pandoc.Str(NO_BREAK)
    end
  end
  return content
end

--- A word wider than the page, such as a long address, would run off it.
local function breakable(word)
  if #word.text > 40 and metrics.width(word.text) * settings.font_size > 0.8 * settings.text_width(false) then
    return pandoc.Str((word.text:gsub(utf8.charpattern, "%0\u{200b}")))
  end
end

function M.apply(blocks)
  if settings.front.language:find("^fr") then blocks = blocks:walk({ Inlines = french_spaces }) end
  return FORMAT == "typst" and blocks:walk({ Str = breakable }) or blocks
end

return M

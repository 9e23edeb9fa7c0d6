-- The paragraphs of the cover and inside cover, which resdoc has worded, as inlines.
local use = ...
local settings = use("settings")
local M = {}

local MARKUP = { italic = pandoc.Emph, superscript = pandoc.Superscript }

local function typed(text)
  return pandoc.Inlines(text):walk({ SoftBreak = function() return pandoc.LineBreak() end })
end

--- `pages` gives the inlines for the last front page and the last body page, if there are pages.
function M.inlines(paragraph, pages)
  local result = pandoc.Inlines({})
  for _, run in ipairs(paragraph.runs) do
    if run.kind == "extent" then
      if pages then result:extend({ pandoc.Space() } .. settings.phrase("extent", pages)) end
    elseif run.kind == "link" then
      result:insert(pandoc.Link(typed(run.text), run.address))
    elseif MARKUP[run.kind] then
      result:insert(MARKUP[run.kind](typed(run.text)))
    else
      result:extend(typed(run.text))
    end
  end
  return result
end

return M

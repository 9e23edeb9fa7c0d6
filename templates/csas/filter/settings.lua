-- Format settings from _quarto.yml, and the document's front matter and terms.
local use = ...
local M = {}

-- US Letter with margins of one inch, in points.
M.page = { width = 612, height = 792, margin = 72 }

function M.text_width(landscape)
  return (landscape and M.page.height or M.page.width) - 2 * M.page.margin
end

function M.text_height(landscape)
  return M.text_width(not landscape)
end

--- Quarto keeps some settings out of the metadata and hands them over by other ways.
local function setting(meta, key, default)
  local value = meta[key]
  if value == nil and quarto then
    value = param(key, nil)
    if value == nil and key == "toc" then value = PANDOC_WRITER_OPTIONS.table_of_contents end
    if value == nil and key == "toc-depth" then value = PANDOC_WRITER_OPTIONS.toc_depth end
  end
  if value == nil then return default end
  if type(value) == "boolean" or type(value) == "number" then return value end
  return tonumber(pandoc.utils.stringify(value):match("^[%d.]+"))
end

function M.read(meta)
  M.toc = setting(meta, "toc", false)
  M.toc_depth = setting(meta, "toc-depth", 3)
  M.number_sections = setting(meta, "number-sections", false)
  M.number_depth = setting(meta, "number-depth", 4)
  M.font_size = setting(meta, "fontsize", 11)
  -- JSON, because metadata would be read as Markdown and searched for shortcodes.
  M.front = pandoc.json.decode(use("files").read("front-matter.json"), false)
  assert(M.front.format == 1, "front-matter.json was written by another version of resdoc")
  if M.front.short then M.toc, M.number_sections = false, false end
end

function M.term(key)
  return assert(M.front.terms["document." .. key], "no term document." .. key)
end

--- A term as inlines, with each {slot} replaced by the inlines or text of that name.
function M.phrase(key, slots)
  local result = pandoc.Inlines({})
  for text, slot in (M.term(key) .. "{}"):gmatch("(.-){([%w_]*)}") do
    result:extend(pandoc.Inlines(text))
    if slot ~= "" then result:extend(pandoc.Inlines(slots[slot])) end
  end
  return result
end

return M

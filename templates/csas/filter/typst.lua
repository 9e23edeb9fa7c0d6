-- Writes the document as calls of the functions in typst/*.typ.
local use = ...
local front, inlines, labels, settings = use("front"), use("inlines"), use("labels"), use("settings")
local M = {}

local function code(text) return pandoc.RawBlock("typst", text) end
local function join(pieces) return inlines.join("typst", pieces) end
local function line(pieces) return pandoc.Blocks({ pandoc.Para(join(pieces)) }) end

--- Quarto would run a shortcode even inside a string.
local function quoted(text)
  return '"' .. text:gsub('[\\"]', "\\%0"):gsub("%s+", " "):gsub("{{<", "{{\\u{3c}") .. '"'
end

-- An empty first element keeps "1." or "-" at the start of a text from making a list.
local OPEN = "[#[];"

local function wrapped(call, blocks)
  return pandoc.Blocks({ code("#" .. call .. "[") }) .. blocks .. { code("]") }
end

local function label_of(target) return "label(" .. quoted(target.id) .. ")" end

local function capitals(content)
  return inlines.by_case(content, function(word) return pandoc.Str(pandoc.text.upper(word.text)) end)
end

function M.heading(target, title)
  local text = labels.heading_prefix(target) .. title
  local call = ("#section(%s, level: %d, listed: %s, new-page: %s)"):format(
    label_of(target), target.level, target.listed or false, target.kind == "appendix")
  return line({ call, OPEN, target.level <= (settings.front.short and 1 or 2) and capitals(text) or text, "]" })
end

local function length(text)
  local number, unit = text:match("^([%d.]+)(.*)$")
  if unit == "" or unit == "px" then return number * 0.75 .. "pt" end
  return text
end

local function picture(image)
  local call = ("image(%s, alt: %s"):format(quoted(image.src), quoted(pandoc.utils.stringify(image.caption)))
  for _, side in ipairs({ "width", "height" }) do
    if image.attributes[side] then call = ("%s, %s: %s"):format(call, side, length(image.attributes[side])) end
  end
  return call .. ")"
end

function M.figure(target, image, caption)
  local call = ("#captioned-figure(%s, %s)"):format(label_of(target), picture(image))
  return line({ call, OPEN, labels.caption(target, caption), "]" })
end

local function add_cell(pieces, cell, content)
  pieces:insert(cell.pad > 0.001 and ("padded(%.3fem)"):format(cell.pad) or "")
  pieces:extend({ OPEN, content, "], " })
end

local function table_part(part, size, id, caption)
  local pieces = pandoc.List({
    ("#measured-table(id: %s, size: %gpt, long: %s, widths: (%s,), align: (%s,),\n"):format(
      id, size, part.long,
      table.concat(part.widths:map(function(width) return ("%.2fpt"):format(width) end), ", "),
      table.concat(part.columns:map(function(column) return column.align end), ", ")),
  })
  if caption then pieces:extend({ "caption: ", OPEN, caption, "],\n" }) end
  if part.columns[1].header then
    pieces:insert("header: (")
    for _, column in ipairs(part.columns) do
      -- PDF/UA allows no link in a header that repeats.
      add_cell(pieces, column.header, inlines.without_links(column.header.content))
    end
    pieces:insert("),\n")
  end
  for row = 1, part.rows do
    for _, column in ipairs(part.columns) do add_cell(pieces, column.cells[row], column.cells[row].content) end
    pieces:insert("\n")
  end
  pieces:insert(")")
  return line(pieces)
end

function M.table(exhibit)
  local blocks, target = pandoc.Blocks({}), exhibit.target
  for index, part in ipairs(exhibit.layout.parts) do
    local caption = target and labels.caption(target, index == 1 and exhibit.caption or settings.phrase("table_part"))
    blocks:extend(table_part(part, exhibit.layout.size, target and index == 1 and label_of(target) or "none", caption))
  end
  return blocks
end

--- Marks a formula with its alt text, for the last pass over the document.
local function described(formula, alt) return pandoc.Span(formula, { ["csas-alt"] = alt }) end

function M.equation(target, formula, alt)
  local arguments = target and ("id: %s, number: %s"):format(label_of(target), quoted(target.number)) or ""
  return line({ "#displayed(" .. arguments .. ")[", described(formula, alt), "]" })
end

function M.references(entries) return wrapped("references", entries) end
function M.box(kind, blocks) return wrapped(kind, blocks) end
function M.page_break() return pandoc.Blocks({ code("#pagebreak(weak: true)") }) end

local function formula_with_alt(formula, alt)
  return join({ "#described(" .. quoted(alt) .. ")[", formula, "];" }), false
end

local FINISH = {
  traverse = "topdown",
  Span = function(span)
    local alt = span.attributes["csas-alt"]
    if alt then return formula_with_alt(span.content, alt) end
  end,
  Math = function(formula) return formula_with_alt(formula, formula.text) end,
  Image = function(image) return pandoc.RawInline("typst", "#box(" .. picture(image) .. ");") end,
  -- Typst has shorthands that pandoc does not escape.
  Str = function(word)
    local text = word.text
    if text:find("%-[-?]") or text:find("...", 1, true) or text:find("['\";]") or text:find("^[.(]") then
      return pandoc.RawInline("typst", "#" .. quoted(text) .. ";")
    end
  end,
}

local function paragraphs(list)
  local pages = { front = join({ "#last-front-page;" }), body = join({ "#last-page;" }) }
  local blocks = pandoc.Blocks({})
  for _, paragraph in ipairs(list) do
    if paragraph.role == "sides" then
      blocks:insert(code(("#ruled-sides(%s, %s)"):format(quoted(paragraph.runs[1].text), quoted(paragraph.runs[2].text))))
    elseif paragraph.role == "title" and settings.front.short then
      blocks:extend(line({ "#short-title", OPEN, capitals(front.inlines(paragraph)), "]" }))
    else
      blocks:extend(line({ "#(front-styles." .. paragraph.role:gsub("_", "-") .. ")(", OPEN, front.inlines(paragraph, pages), "])" }))
    end
  end
  return blocks
end

local function logo(name)
  local file = settings.front[name]
  return file and ("image.with(%s, alt: %s)"):format(quoted(file), quoted(settings.term(name .. "_alt"))) or "none"
end

local function first_page()
  local matter = settings.front
  local rule = ("#show: short-document.with(signature: %s, wordmark: %s, date: %s, left: %s, right: %s)"):format(
    logo("signature"), logo("wordmark"), quoted(matter.date), quoted(matter.running_head[1]), quoted(matter.running_head[2]))
  return pandoc.Blocks({ code(rule) }) .. paragraphs(matter.masthead) .. paragraphs(matter.cover)
end

local function front_pages(abstract)
  local matter = settings.front
  local cover = ("#cover(signature: %s, wordmark: %s, date: %s)["):format(logo("signature"), logo("wordmark"), quoted(matter.date))
  local blocks = pandoc.Blocks({ code(cover) }) .. paragraphs(matter.masthead) .. { code("][") }
    .. paragraphs(matter.cover) .. { code("]") } .. wrapped("inside-cover", paragraphs(matter.inside_cover))
  if settings.toc then
    blocks:insert(code("#contents(" .. quoted(pandoc.text.upper(settings.term("contents"))) .. ")"))
  end
  return blocks .. abstract
end

function M.document(parts, meta)
  local matter = settings.front
  local language, region = matter.language:match("^(%a+)%-?(%a*)")
  local authors = pandoc.List(matter.authors):map(function(name) return quoted(name) .. ", " end)
  local blocks = pandoc.Blocks({
    code(("#show: research-document.with(title: %s, authors: (%s), language: %s, region: %s, size: %gpt, watermark: %s, continues: %s)")
      :format(quoted(matter.title), table.concat(authors), quoted(language), region ~= "" and quoted(region) or "none",
        settings.font_size, matter.watermark and quoted(matter.watermark) or "none", quoted(settings.term("table_continues")))),
  })
  blocks:extend(matter.short and first_page() or front_pages(parts.abstract) .. { code("#show: main-matter") })
  for _, stretch in ipairs(parts.stretches) do
    blocks:extend(stretch.landscape and wrapped("page(flipped: true)", stretch.blocks) or stretch.blocks)
  end
  if matter.short then
    blocks:extend((matter.numbered and M.page_break() or pandoc.Blocks({})) .. paragraphs(matter.inside_cover))
  end
  return pandoc.Pandoc(blocks:walk(FINISH), meta)
end

return M

-- Numbers headings, figures, tables and equations, and remembers what each label stands for.
--
-- A target is {id, kind, number, count, appendix}: `number` as printed ("A.2"), `count` its
-- last part, and `appendix` the target of the appendix it is in. A heading's target also has
-- `level`, and is of kind "appendix" where it opens one.
local use = ...
local problems, settings = use("problems"), use("settings")
local M = { targets = {} }

local appendix, appendices, unnamed = nil, 0, 0
local counts, sections, last_level, unnumbered_below = {}, {}, 0, nil

local function letters(n)
  return (n > 26 and letters((n - 1) // 26) or "") .. string.char(65 + (n - 1) % 26)
end

local function register(element, target)
  if element.identifier == "" then
    unnamed = unnamed + 1
    element.identifier = ("%s-unlabelled-%d"):format(target.kind, unnamed)
  end
  if M.targets[element.identifier] then
    problems.add("The label #%s is used twice. Rename one.", element.identifier)
  end
  target.id, target.appendix = element.identifier, appendix
  M.targets[target.id] = target
  return element
end

local function exhibit(element, kind)
  counts[kind] = (counts[kind] or 0) + 1
  local number = (appendix and appendix.number .. "." or "") .. counts[kind]
  return register(element, { kind = kind, number = number, count = counts[kind] })
end

local function section_number(header)
  local level = header.level
  if unnumbered_below and level <= unnumbered_below then unnumbered_below = nil end
  if header.classes:includes("unnumbered") or header.classes:includes("abstract") then
    unnumbered_below = unnumbered_below or level
  end
  if unnumbered_below or not settings.number_sections or level > settings.number_depth then
    return nil
  end
  sections = { table.unpack(sections, 1, level) }
  sections[level] = (sections[level] or 0) + 1
  return table.concat(sections, ".")
end

local function heading(header)
  local title = pandoc.utils.stringify(header)
  if header.level > last_level + 1 then
    problems.add('The heading "%s" skips a level. Give it %d # signs.', title, last_level + 1)
    return nil
  end
  last_level = header.level
  local target = { kind = "section", level = header.level, title = header.content }
  if header.level == 1 and header.classes:includes("appendix") then
    appendices = appendices + 1
    target.kind, target.number = "appendix", letters(appendices)
    appendix, counts, sections, unnumbered_below = target, {}, { target.number }, nil
  elseif header.level == 1 and appendix and not header.classes:includes("unnumbered") then
    problems.add('The section "%s" follows an appendix. Move it, or mark it {.appendix}.', title)
  else
    target.number = section_number(header)
  end
  return register(header, target)
end

--- A captioned table is a Div of the table and a Plain with its caption.
local function captioned(id, tbl, caption)
  tbl.caption, tbl.identifier = { long = {} }, ""
  local content = { tbl, pandoc.Plain(pandoc.utils.blocks_to_inlines(caption, { pandoc.Space() })) }
  return exhibit(pandoc.Div(content, pandoc.Attr(id, { "csas-table" })), "table"), false
end

local function division(div)
  local id, content = div.identifier, div.content
  if div.classes:includes("csas-equation") and id ~= "" then
    return exhibit(div, "equation"), false
  elseif id:find("^tbl%-") then
    if #content == 2 and content[1].t == "Table" and content[2].t == "Para" then
      return captioned(id, content[1], { content[2] })
    end
    problems.add("#%s must hold one table and then its caption, as one paragraph.", id)
  elseif id:find("^fig%-") then
    problems.add('Write #%s as ![Caption](file){#%s fig-alt="..."}.', id, id)
  end
end

--- Pandoc before 3.7 leaves the `{#tbl-x}` of a caption line in the caption.
local function table_with_caption_line(tbl)
  if #tbl.caption.long == 0 then return tbl, false end
  local caption, id = pandoc.utils.blocks_to_inlines(tbl.caption.long), tbl.identifier
  local label = pandoc.utils.stringify(caption[#caption]):match("^{#(tbl%-.+)}$")
  if label then caption:remove() end
  return captioned(label or id, tbl, { pandoc.Plain(caption) })
end

function M.number(blocks)
  return blocks:walk({
    traverse = "topdown",
    Header = heading,
    Figure = function(figure) return exhibit(figure, "figure"), false end,
    Div = division,
    Table = table_with_caption_line,
  })
end

--- What stands before a heading's title. `number` replaces the plain number.
function M.heading_prefix(target, number)
  if target.kind == "appendix" then
    return settings.phrase("appendix_heading", { number = number or target.number })
  end
  return pandoc.Inlines(target.number and target.number .. ". " or {})
end

function M.caption(target, text, number)
  return settings.phrase(target.kind .. "_caption", { number = number or target.number }) .. text
end

--- Of an appendix, the contents list only the title.
function M.is_listed(target)
  return target.level <= (target.appendix and 1 or settings.toc_depth)
end

return M

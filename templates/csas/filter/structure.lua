-- Hands each block to a format's writer, and sorts the results into the document's parts:
-- {abstract, stretches, contents}. A stretch is {landscape, blocks}: pages of one orientation.
local use = ...
local labels, settings = use("labels"), use("settings")
local table_columns, table_layout = use("table_columns"), use("table_layout")
local inlines = use("inlines")
local M = {}

local function has_class(block, class)
  return (block.t == "Div" or block.t == "Header") and block.classes:includes(class)
end

local function is_table(block) return block.t == "Table" or has_class(block, "csas-table") end

local function starts_page(block) return has_class(block, "appendix") or has_class(block, "pagebreak") end

local function measured(block, orientations)
  local columns = table_columns.read(block.t == "Table" and block or block.content[1])
  local exhibit = { columns = columns, layout = table_layout.fit(columns, orientations) }
  if block.t == "Div" then
    exhibit.target, exhibit.caption = labels.targets[block.identifier], block.content[2].content
  end
  return exhibit
end

--- The top-level blocks, each with the orientation of its page.
local function items_of(blocks)
  local items = pandoc.List()
  local function add(block, turned)
    local exhibit = is_table(block) and measured(block, turned and { true } or { false, true })
    local landscape = turned or (exhibit and exhibit.layout.landscape)
    items:insert({ block = block, table = exhibit, landscape = landscape })
  end
  for _, block in ipairs(blocks) do
    if has_class(block, "landscape") then
      for _, inner in ipairs(block.content) do add(inner, true) end
    else
      add(block, false)
    end
  end
  return items
end

--- Turns the headings before a landscape page with it, and also a few lines that would
--- otherwise have a page to themselves.
local function keep_with_landscape(items)
  for index, item in ipairs(items) do
    if item.landscape and index > 1 and not items[index - 1].landscape then
      local first, length = index, 0
      for earlier = index - 1, 1, -1 do
        local block = items[earlier].block
        if block.t == "Para" then length = length + #pandoc.utils.stringify(block) end
        if (block.t ~= "Para" and block.t ~= "Header") or length > 500 then break end
        local tops_page = starts_page(block) or (earlier > 1 and items[earlier - 1].landscape)
        if length == 0 or tops_page then first = earlier end
        if tops_page then break end
      end
      for earlier = first, index - 1 do items[earlier].landscape = true end
    end
  end
end

local function write(item, writer, contents)
  local block = item.block
  local function inner(element)
    return write({ block = element, landscape = item.landscape }, writer, contents)
  end
  local function children(element)
    return element:walk({ traverse = "topdown", Block = function(child) return inner(child), false end })
  end

  if is_table(block) then
    return writer.table(item.table or measured(block, { item.landscape }))
  elseif block.t == "Header" then
    local target, title = labels.targets[block.identifier], inlines.without_links(block.content)
    if labels.is_listed(target) and not block.classes:includes("unlisted") then
      target.listed = true
      contents:insert({ target = target, title = inlines.without_notes(title) })
    end
    return writer.heading(target, title)
  elseif block.t == "Figure" then
    local target = labels.targets[block.identifier]
    local image = pandoc.utils.blocks_to_inlines(block.content)[1]
    local label = pandoc.utils.stringify(labels.caption(target, {}))
    local alt = pandoc.utils.stringify(image.caption)
    image.caption = { pandoc.Str(alt:sub(1, #label) == label and alt or label .. alt) }
    return writer.figure(target, image, pandoc.utils.blocks_to_inlines(block.caption.long), item)
  elseif has_class(block, "csas-equation") then
    local formula = block.content[1].content[1]
    return writer.equation(labels.targets[block.identifier], formula, block.attributes.alt, item)
  elseif has_class(block, "csas-references") then
    return writer.references(block.content)
  elseif has_class(block, "pagebreak") then
    return writer.page_break() .. children(block).content
  elseif has_class(block, "note") then
    return writer.box("note", children(block).content)
  elseif has_class(block, "prompt") then
    return writer.box("prompt", children(block).content)
  elseif block.t == "Para" or block.t == "Plain" then
    return pandoc.Blocks({ block })
  end
  return pandoc.Blocks({ children(block) })
end

function M.arrange(blocks, writer)
  local items = items_of(blocks)
  keep_with_landscape(items)
  local parts = { abstract = pandoc.Blocks({}), stretches = pandoc.List(), contents = pandoc.List() }
  local in_abstract = false
  for _, item in ipairs(items) do
    if item.block.t == "Header" and item.block.level == 1 then
      in_abstract = has_class(item.block, "abstract") and not settings.front.short
    end
    local written, last = write(item, writer, parts.contents), parts.stretches[#parts.stretches]
    if in_abstract then
      parts.abstract:extend(written)
    elseif last and last.landscape == item.landscape then
      last.blocks:extend(written)
    else
      parts.stretches:insert({ landscape = item.landscape, blocks = pandoc.Blocks(written) })
    end
  end
  if #parts.stretches == 0 then parts.stretches:insert({ landscape = false, blocks = pandoc.Blocks({}) }) end
  return parts
end

return M

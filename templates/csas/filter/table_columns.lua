-- Reads a table into measured columns. Widths are in ems.
--
-- A column is {align, header, cells, natural, easy, least}: its width with nothing wrapped,
-- with text wrapped but easy to read, and with a word to a line. A cell is {content, words,
-- pad}, where `pad` is the space at its right that brings its decimal mark into line.
local use = ...
local metrics, problems, settings = use("metrics"), use("problems"), use("settings")
local M = {}

local EASY_TEXT_WIDTH = 11
local EASY_HEADER_LINES = 3
local LONGEST_WORD = 24
local ALIGNMENTS = { AlignRight = "right", AlignCenter = "center" }
local SIGNS = { "<", ">", "≤", "≥", "≈", "~", " ", "\u{a0}", "-", "−", "+", "$" }

--- The part of a number before its decimal mark, or nil if the text starts with no number.
local function whole_part(text)
  local at = 1
  for _, sign in ipairs(SIGNS) do
    if text:sub(at, at + #sign - 1) == sign then at = at + #sign end
  end
  local _, last = text:find("^%d+", at)
  if not last then return nil end
  local group = settings.term("decimal_mark") == "." and "^,%d%d%d" or "^\u{a0}%d%d%d"
  while true do
    local further = select(2, text:find(group, last + 1)) or select(2, text:find("^\u{202f}%d%d%d", last + 1))
    if not further then return text:sub(1, last) end
    last = further
  end
end

--- A checksum or an address may be longer than any column: let it break anywhere.
local function breakable(content)
  return content:walk({
    Str = function(word)
      if metrics.width(word.text) <= LONGEST_WORD then return nil end
      return pandoc.Str((word.text:gsub(utf8.charpattern, "%0\u{200b}")))
    end,
  })
end

local function read_cell(cell, bold)
  if cell.col_span > 1 or cell.row_span > 1 then
    problems.add('The table cell "%s" is merged with others. Give each its own value.',
      pandoc.utils.stringify(cell.contents))
  end
  local content = pandoc.utils.blocks_to_inlines(cell.contents, { pandoc.LineBreak() })
  local words = metrics.words(content, bold)
  local width, longest = -metrics.SPACE, 0
  for _, word in ipairs(words) do
    width, longest = width + metrics.SPACE + word, math.max(longest, word)
  end
  if longest > LONGEST_WORD and FORMAT ~= "html" then
    local broken = breakable(content)
    if broken ~= content then content, longest = broken, EASY_TEXT_WIDTH end
  end
  return { content = content, words = words, width = width, longest = longest, pad = 0 }
end

local function align_decimals(cells)
  local widest_tail = 0
  for _, cell in ipairs(cells) do
    local text = pandoc.utils.stringify(cell.content)
    local whole = whole_part(text)
    -- Words after a number make it prose, which may wrap.
    if whole and not text:find("%a%a%a") then
      whole = text:match("^([^(]-)–%d") or whole -- ranges line up on their dash
      cell.tail = metrics.width(text:sub(#whole + 1))
      widest_tail = math.max(widest_tail, cell.tail)
    end
  end
  for _, cell in ipairs(cells) do
    if cell.tail then
      cell.pad = widest_tail - cell.tail
      cell.width = cell.width + cell.pad
      cell.longest = cell.width
    end
  end
end

local function measure(column)
  if column.align == "right" then align_decimals(column.cells) end
  local natural, least = 1, 1
  for _, cell in ipairs(column.cells) do
    natural, least = math.max(natural, cell.width), math.max(least, cell.longest)
  end
  local easy = math.max(least, math.min(natural, EASY_TEXT_WIDTH))
  local header = column.header
  if header then
    natural, least = math.max(natural, header.width), math.max(least, header.longest)
    easy = math.max(easy, least)
    while easy < EASY_TEXT_WIDTH and metrics.lines(header.words, easy) > EASY_HEADER_LINES do
      easy = easy + 0.25
    end
  end
  column.natural, column.easy, column.least = math.max(natural, easy), easy, least
end

function M.read(tbl)
  local columns = pandoc.List()
  for index, spec in ipairs(tbl.colspecs) do
    columns[index] = { align = ALIGNMENTS[spec[1]] or "left", cells = {} }
  end
  local rows = pandoc.List(tbl.head.rows)
  local has_header = #rows > 0
  for _, body in ipairs(tbl.bodies) do rows = rows .. body.head .. body.body end
  for number, row in ipairs(rows .. tbl.foot.rows) do
    for index, cell in ipairs(row.cells) do
      if has_header and number == 1 then
        columns[index].header = read_cell(cell, true)
      else
        table.insert(columns[index].cells, read_cell(cell, false))
      end
    end
  end
  problems.stop_if_any()
  for _, column in ipairs(columns) do measure(column) end
  return columns
end

return M

-- For the web page: the stock, run and notebook cell behind each number and exhibit, and its data.
local use = ...
local files, inlines, settings = use("files"), use("inlines"), use("settings")
local escape = inlines.escape_xml
local M = {}

local found, origins = pcall(files.read, "origins.json")
origins = found and pandoc.json.decode(origins, false) or { sources = {}, exhibits = {} }

local function filled(key, slots) return (settings.term(key):gsub("{(%w+)}", slots)) end

local function encoded(text)
  return (text:gsub("[^%w.,_-]", function(char) return ("%%%02X"):format(char:byte()) end))
end

local function decoded(text)
  return (text:gsub("%%(%x%x)", function(code) return string.char(tonumber(code, 16)) end))
end

--- The address of a notebook's cell and the words for it.
local function cell_link(source, cell)
  cell = ("%d"):format(tonumber(cell) or 1)
  return ("notebooks/%s.html#cell-%s"):format(encoded(source.notebook), cell),
    filled("origin_cell", { notebook = source.notebook, cell = cell })
end

function M.of_value(span)
  local path = decoded(span.attributes.of or "")
  local owner, name, first = path:match("^([%w_]+)%.(([%w_]+).*)$")
  local source, attributes = origins.sources[owner], (' data-origin="%s"'):format(escape(settings.term("origin_prose")))
  if source then
    local run = name:match("^sensitivity%.runs%['(.-)'%]") or name:match("^sensitivity%.runs%.([%w_]+)") or source.run
    local words = filled("origin", { stock = source.stock, run = run }) .. " " .. filled("origin_quantity", { name = name })
    local address, cell = cell_link(source, source.cells[first])
    attributes = (' data-origin="%s" data-link="%s" data-cell="%s"'):format(escape(words), address, escape(cell))
  end
  local opening = '<span class="value" role="button" tabindex="0" aria-expanded="false"' .. attributes .. ">"
  return inlines.join("html", { opening, span.content, "</span>" })
end

function M.of_exhibit(id)
  local exhibit = origins.exhibits[id]
  if not exhibit then return "" end
  local source = origins.sources[exhibit.source]
  local address, cell = cell_link(source, exhibit.cell)
  local has_data, data = pcall(files.read, "data", id .. ".csv")
  -- The byte-order mark tells a spreadsheet that the file is UTF-8.
  local download = has_data and (' <a download="%s.csv" href="data:text/csv;charset=utf-8,%s">%s</a>.'):format(
    escape(id), encoded("\u{feff}" .. data), escape(settings.term("download"))) or ""
  return (' <span class="origin">%s <a href="%s">%s</a>.%s</span>'):format(
    escape(filled("origin", source)), address, escape(cell), download)
end

function M.hint()
  return found and ('<p class="origin-hint">%s</p>'):format(escape(settings.term("origin_hint"))) or ""
end

return M

-- Numbers, cross-references, cites and lays out a CSAS-style document, in the same way under
-- Quarto and under plain pandoc.

local folder = pandoc.path.directory(PANDOC_SCRIPT_FILE)

local function read(...)
  local file = assert(io.open(pandoc.path.join({ ... }), "rb"))
  local content = file:read("a")
  file:close()
  return content
end

-- Quarto replaces `require`, so modules get this loader as their argument instead.
local loaded = { files = { read = read, extension = folder } }
local function use(name)
  if not loaded[name] then
    loaded[name] = assert(load(read(folder, "filter", name .. ".lua"), "@" .. name .. ".lua"))(use)
  end
  return loaded[name]
end

local WRITERS = { typst = "typst", html = "html", html5 = "html", docx = "word" }

function Pandoc(doc)
  local problems = use("problems")
  use("settings").read(doc.meta)
  local writer = use(assert(WRITERS[FORMAT], "the csas formats are typst, html and docx"))

  if not FORMAT:find("html") then
    doc.blocks = doc.blocks:walk({ Span = function(span) return span.classes:includes("value") and span.content or nil end })
  end
  doc.blocks = use("typography").apply(doc.blocks)
  doc.blocks = use("equations").separate(doc.blocks)
  doc.blocks = use("images").check(doc.blocks)
  doc.blocks = use("labels").number(doc.blocks)
  doc = use("references").resolve(doc)
  problems.stop_if_any()

  local parts = use("structure").arrange(doc.blocks, writer)
  problems.stop_if_any()
  return writer.document(parts, doc.meta)
end

-- Small operations on inline content.
local M = {}

--- One list from elements, lists of elements and strings; a string is raw code of `format`.
function M.join(format, pieces)
  local result, pending = pandoc.Inlines({}), {}
  local function flush()
    if #pending > 0 then result:insert(pandoc.RawInline(format, table.concat(pending))) end
    pending = {}
  end
  for _, piece in ipairs(pieces) do
    if type(piece) == "string" then
      pending[#pending + 1] = piece
    else
      flush()
      result:extend(pandoc.Inlines(piece))
    end
  end
  flush()
  return result
end

--- For text that is repeated or sits inside a link: headings and header rows.
function M.without_links(content)
  return content:walk({ Link = function(link) return link.content end })
end

function M.without_notes(content)
  return content:walk({ Note = function() return {} end })
end

local SPARED = { Emph = true, Subscript = true, Superscript = true, Code = true, Math = true }

--- Applies `change` to the words of a heading that go in capitals, and `spare` to its symbols
--- and Latin names.
function M.by_case(content, change, spare)
  return content:walk({
    traverse = "topdown",
    Inline = function(inline)
      local greek = inline.t == "Str" and inline.text:find("[\206\207]")
      if SPARED[inline.t] or greek then return spare and spare(inline) or inline, false end
      if inline.t == "Str" and change then return change(inline), false end
    end,
  })
end

function M.escape_xml(text)
  return (text:gsub('[&<>"]', { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }))
end

return M

-- Resolves cross-references and citations. Citations are set here, not after the filter,
-- because tables are measured with them in place.
local use = ...
local labels, problems, settings = use("labels"), use("problems"), use("settings")
local inlines = use("inlines")
local M = {}

local PREFIXES = { fig = true, tbl = true, eq = true, sec = true }

local function is_label(citation)
  return PREFIXES[citation.id:match("^(%l+)%-")]
end

--- A link whose number is in a Span of class "csas-number", which Word makes a field.
local function link_to(citation)
  local target = labels.targets[citation.id]
  if not target then
    problems.add("@%s refers to nothing. Check the label's spelling.", citation.id)
    return pandoc.Str("?")
  end
  if not target.number then
    return pandoc.Link(inlines.without_notes(target.title), "#" .. target.id)
  end
  local number = pandoc.Span(target.number, { class = "csas-number", target = target.id })
  local text = citation.mode == "SuppressAuthor" and pandoc.Inlines(number)
    or settings.phrase(target.kind, { number = number })
  return pandoc.Link(text:walk({ Space = function() return pandoc.Str("\u{a0}") end }), "#" .. target.id)
end

local function cross_references(cite)
  local result = pandoc.Inlines({})
  for index, citation in ipairs(cite.citations) do
    if not is_label(citation) then
      problems.add("@%s shares its brackets with a cross-reference. Separate them.", citation.id)
      return {}
    end
    if index > 1 then result:extend(pandoc.Inlines(", ")) end
    if #citation.prefix > 0 then result:extend(citation.prefix .. { pandoc.Space() }) end
    result:insert(link_to(citation))
    if citation.mode == "AuthorInText" and #citation.suffix > 0 then
      result:extend(pandoc.Inlines(" [") .. citation.suffix .. pandoc.Inlines("]"))
    else
      result:extend(citation.suffix)
    end
  end
  return result
end

local function check_cited(doc, keys)
  local known = {}
  for _, reference in ipairs(pandoc.utils.references(doc)) do known[reference.id] = true end
  for _, key in ipairs(keys) do
    if not known[key] then problems.add("@%s is not in the bibliography. Add it, or check the key.", key) end
  end
end

function M.resolve(doc)
  local keys, anchors = pandoc.List(), pandoc.List()
  doc.blocks = doc.blocks:walk({
    Cite = function(cite)
      local first, before = cite.citations[1], pandoc.Inlines({})
      -- Pandoc reads "@fig-x [@author]" as one citation.
      if is_label(first) and first.mode == "AuthorInText" and cite.citations[2] and not is_label(cite.citations[2]) then
        before = pandoc.Inlines({ link_to(first), pandoc.Space() })
        cite = pandoc.Cite({}, { table.unpack(cite.citations, 2) })
      end
      if cite.citations:find_if(is_label) then return before .. cross_references(cite) end
      keys:extend(cite.citations:map(function(citation) return citation.id end))
      return before .. { cite }
    end,
    Link = function(link) anchors:insert(link.target:match("^#(.+)")) end,
  })
  if #keys > 0 then check_cited(doc, keys) end
  problems.stop_if_any()
  if #keys > 0 or doc.meta.nocite then doc = pandoc.utils.citeproc(doc) end

  local ids = {}
  doc.blocks = doc.blocks:walk({
    Cite = function(cite) return cite.content end,
    Span = function(span) ids[span.identifier] = true end,
    Div = function(div)
      ids[div.identifier] = true
      if div.identifier == "refs" then return pandoc.Div(div.content, { class = "csas-references" }) end
    end,
  })
  for _, id in ipairs(anchors) do
    if not (ids[id] or labels.targets[id]) then problems.add("The link to #%s leads nowhere.", id) end
  end
  for _, key in ipairs({ "bibliography", "csl", "nocite", "references" }) do doc.meta[key] = nil end
  return doc
end

return M

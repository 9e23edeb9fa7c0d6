-- Makes each displayed equation a block of its own: a Div of class "csas-equation".
local use = ...
local problems = use("problems")
local M = {}

local function is_display(inline)
  return inline.t == "Math" and inline.mathtype == "DisplayMath"
end

local function is_space(inline)
  return inline and (inline.t == "Space" or inline.t == "SoftBreak")
end

--- Pandoc leaves `{#eq-x alt="..."}` as loose inlines. Returns them as text, and the next index.
local function attributes_from(content, start)
  local first = is_space(content[start]) and start + 1 or start
  if not (content[first] and content[first].t == "Str" and content[first].text:find("^{[#a]")) then
    return "", start
  end
  for last = first, #content do
    if content[last].t == "Str" and content[last].text:find("}$") then
      return pandoc.utils.stringify(pandoc.Inlines({ table.unpack(content, first, last) })), last + 1
    end
  end
  problems.add("The braces after an equation are not closed: %s", content[first].text)
  return "", start
end

local function equation(formula, attributes)
  local alt = attributes:match("alt=“(.*)”") or attributes:match('alt="(.*)"') or formula.text
  local id = attributes:match("^{#([^%s}]+)") or ""
  return pandoc.Div(pandoc.Plain(formula), pandoc.Attr(id, { "csas-equation" }, { alt = alt }))
end

local function split(paragraph)
  local content = paragraph.content
  if not content:find_if(is_display) then return nil end
  local blocks, words, index = pandoc.Blocks({}), pandoc.Inlines({}), 1
  local function flush()
    while is_space(words[#words]) do words:remove() end
    if #words > 0 then blocks:insert(pandoc.Para(words)) end
    words = pandoc.Inlines({})
  end
  while index <= #content do
    local inline = content[index]
    index = index + 1
    if is_display(inline) then
      local attributes
      attributes, index = attributes_from(content, index)
      flush()
      blocks:insert(equation(inline, attributes))
    elseif #words > 0 or not is_space(inline) then
      words:insert(inline)
    end
  end
  flush()
  return blocks, false
end

function M.separate(blocks)
  return blocks:walk({
    traverse = "topdown",
    Table = function(tbl) return tbl, false end,
    Div = function(div) return div, not div.classes:includes("csas-equation") end,
    Para = split,
    Plain = split,
  })
end

return M

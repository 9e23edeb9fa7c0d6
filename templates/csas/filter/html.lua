-- Writes the document as one web page. Tags are raw, so that Quarto leaves the exhibits alone.
local use = ...
local front, inlines, labels, settings = use("front"), use("inlines"), use("labels"), use("settings")
local origins = use("origins")
local escape = inlines.escape_xml
local M = {}

local function tag(text) return pandoc.RawBlock("html", text) end
local function line(pieces) return pandoc.Blocks({ pandoc.Plain(inlines.join("html", pieces)) }) end

local function wrapped(opening, blocks)
  return pandoc.Blocks({ tag(opening) }) .. blocks .. { tag("</" .. opening:match("%w+") .. ">") }
end

local function heading_text(target, title)
  local function spare(inline) return pandoc.Span(inline, { class = "as-typed" }) end
  return labels.heading_prefix(target) .. inlines.by_case(title, nil, spare)
end

--- The document's title is the only h1.
function M.heading(target, title)
  local name = "h" .. math.min(target.level + 1, 6)
  local class = target.kind == "appendix" and ' class="new-page"' or ""
  return line({ ('<%s id="%s"%s>'):format(name, escape(target.id), class), heading_text(target, title), "</" .. name .. ">" })
end

function M.figure(target, image, caption)
  return line({
    ('<figure id="%s">'):format(escape(target.id)), image,
    "<figcaption>", labels.caption(target, caption), origins.of_exhibit(target.id), "</figcaption></figure>",
  })
end

local function add_cell(pieces, column, cell, scope)
  local name = scope and #cell.content > 0 and "th" or "td"
  local class = column.align .. (cell.tail and " number" or cell.width > 11 and scope ~= "col" and " prose" or "")
  pieces:insert(('<%s class="%s"%s%s>'):format(
    name, class, name == "th" and (' scope="%s"'):format(scope) or "",
    cell.pad > 0.001 and (' style="--pad:%.3fem"'):format(cell.pad) or ""))
  pieces:extend({ cell.content, "</" .. name .. ">" })
end

--- A page has no edge to fit: a wide table stays whole and scrolls, under a caption that stays.
function M.table(exhibit)
  local columns, target, layout = exhibit.columns, exhibit.target, exhibit.layout
  local class = ("table step-%d%s%s"):format(
    layout.step, (layout.landscape or #layout.parts > 1) and " wide" or "", layout.parts[1].long and "" or " short")
  local pieces = pandoc.List({ ('<figure class="%s"'):format(class) })
  if target then
    local id = escape(target.id)
    local named = (' aria-labelledby="%s-caption"'):format(id)
    pieces:extend({
      (' id="%s"><figcaption id="%s-caption">'):format(id, id), labels.caption(target, exhibit.caption),
      origins.of_exhibit(target.id), ('</figcaption><div class="scrolls" tabindex="0" role="group"%s><table%s>'):format(named, named),
    })
  else
    pieces:insert('><div class="scrolls" tabindex="0"><table>')
  end
  if columns[1].header then
    pieces:insert("<thead><tr>")
    for _, column in ipairs(columns) do add_cell(pieces, column, column.header, "col") end
    pieces:insert("</tr></thead>")
  end
  pieces:insert("<tbody>\n")
  for row = 1, #columns[1].cells do
    pieces:insert("<tr>")
    for index, column in ipairs(columns) do add_cell(pieces, column, column.cells[row], index == 1 and "row" or nil) end
    pieces:insert("</tr>\n")
  end
  pieces:insert("</tbody></table></div></figure>")
  return line(pieces)
end

function M.equation(target, formula)
  return line({
    ('<div class="equation"%s><div class="scrolls" tabindex="0">'):format(target and (' id="%s"'):format(escape(target.id)) or ""),
    formula, "</div>", target and ("<span>(%s)</span>"):format(target.number) or "", "</div>",
  })
end

function M.references(entries) return wrapped('<div class="references" role="list">', entries) end
function M.box(kind, blocks) return wrapped(('<div class="%s" role="note">'):format(kind), blocks) end
function M.page_break() return pandoc.Blocks({ tag('<div class="new-page"></div>') }) end

local function paragraphs(list)
  local blocks = pandoc.Blocks({})
  for _, paragraph in ipairs(list) do
    local name = paragraph.role == "title" and "h1" or "p"
    local opening = ('<%s class="front-%s">'):format(name, paragraph.role:gsub("_", "-"))
    local content = front.inlines(paragraph)
    if paragraph.role == "sides" then
      content = { pandoc.Span(paragraph.runs[1].text), pandoc.Space(), pandoc.Span(paragraph.runs[2].text) }
    end
    blocks:extend(line({ opening, content, "</" .. name .. ">" }))
  end
  return blocks
end

local function cover()
  local matter = settings.front
  local function logo(name)
    return matter[name] and pandoc.Image(settings.phrase(name .. "_alt"), matter[name], "", { class = name }) or ""
  end
  return wrapped(matter.short and '<div class="first-page">' or '<div class="cover">',
    wrapped('<div class="masthead">', line({ logo("signature") }) .. paragraphs(matter.masthead))
    .. wrapped("<div>", paragraphs(matter.cover))
    .. line({ '<p class="cover-foot"><span>', escape(matter.date), "</span>", logo("wordmark"), "</p>" }))
end

local function inside_cover() return wrapped('<div class="inside-cover">', paragraphs(settings.front.inside_cover)) end

local function contents(entries)
  local title = escape(settings.term("contents"))
  local pieces = pandoc.List({ ('<nav aria-label="%s"><details open><summary>%s</summary>'):format(title, title) })
  local depth = 0
  for _, entry in ipairs(entries) do
    local level = math.min(entry.target.level, depth + 1)
    pieces:insert(level > depth and "<ul>" or ("</li></ul>"):rep(depth - level) .. "</li>")
    pieces:extend({ ('\n<li><a href="#%s">'):format(escape(entry.target.id)), heading_text(entry.target, entry.title), "</a>" })
    depth = level
  end
  pieces:insert(("</li></ul>"):rep(depth) .. "</details></nav>")
  return line(pieces)
end

function M.document(parts, meta)
  local matter = settings.front
  local mark = matter.watermark and line({ '<p class="watermark">', escape(matter.watermark), "</p>" }) or pandoc.Blocks({})
  local skip = line({ '<a class="skip" href="#main-text">', escape(settings.term("skip_to_text")), "</a>" })
  local blocks = wrapped("<header>", skip .. mark .. cover() .. (matter.short and pandoc.Blocks({}) or inside_cover()) .. line({ origins.hint() }))
  if settings.toc then blocks:extend(contents(parts.contents)) end
  blocks:insert(tag('<main id="main-text">'))
  if #parts.abstract > 0 then blocks:extend(wrapped('<div class="abstract">', parts.abstract)) end
  for _, stretch in ipairs(parts.stretches) do
    blocks:extend(stretch.landscape and wrapped('<div class="turned">', stretch.blocks) or stretch.blocks)
  end
  if matter.short then blocks:extend(inside_cover()) end

  local head = pandoc.List({ "<title>" .. escape(matter.title) .. "</title>" })
  for _, name in ipairs(matter.authors) do head:insert(('<meta name="author" content="%s">'):format(escape(name))) end
  head:insert(("<style>:root { --size: %g; }</style>"):format(settings.font_size))
  if matter.watermark then
    local text = matter.watermark:gsub("[%p%c]", function(char) return ("\\%06x"):format(char:byte()) end)
    head:insert(('<style>@page { @top-center { content: "%s"; } }</style>'):format(text:gsub("(\\%x%x%x%x%x%x) ", "%1  ")))
  end
  meta["csas-head"] = pandoc.Blocks({ tag(table.concat(head, "\n")) })
  meta.pagetitle = pandoc.MetaString(matter.title)
  blocks = blocks:walk({
    Span = function(span)
      if span.classes:includes("value") then return origins.of_value(span) end
      return span.classes:includes("csas-number") and span.content or nil
    end,
    Math = function() meta["csas-maths"] = true end,
  })
  -- The template closes <main>, after pandoc has added the footnotes.
  return pandoc.Pandoc(blocks, meta)
end

return M

-- Writes the document in the named styles of the reference document, with live fields.
local use = ...
local images, labels, settings = use("images"), use("labels"), use("settings")
local word_front, word_tables, xml = use("word_front"), use("word_tables"), use("ooxml")
local M = { table = word_tables.table }

function M.heading(target, title)
  local level, pieces = math.min(target.level, 5), pandoc.List({ xml.bookmark_start("toc " .. target.id) })
  local style = "heading " .. math.min(level + (settings.front.short and 1 or 0), 5) -- the title is heading 1
  if target.appendix and (target.number or level > 1) then
    style = ("Heading %d appendix%s"):format(level, target.number and "" or " unnumbered")
  elseif target.number then
    style = ("Heading %d with numbers"):format(level)
  end
  if target.kind == "appendix" then
    local letter = xml.bookmark(target.id, xml.field("SEQ Appendix \\* ALPHABETIC", target.number))
    pieces:extend({ labels.heading_prefix(target, xml.join({ letter })), xml.heading_text(title) })
  else
    pieces:extend({ xml.bookmark_start(target.id), xml.heading_text(title), xml.bookmark_end(target.id) })
  end
  return pandoc.Blocks({ xml.paragraph(style, pieces .. { xml.bookmark_end("toc " .. target.id) }) })
end

function M.figure(target, image, caption, place)
  return pandoc.Blocks({
    -- Quarto would caption an image that is alone in its paragraph with its alt text.
    xml.paragraph("Figure", { images.fit_page(image, place.landscape), "<w:r/>" }),
    xml.paragraph("Caption - Figure", { labels.caption(target, caption, xml.counted(target)) }),
  })
end

function M.equation(target, formula, _, place)
  if target then return word_tables.numbered_equation(target, formula, place.landscape) end
  return pandoc.Blocks({ xml.paragraph("Equation", { formula }) })
end

function M.page_break() return pandoc.Blocks({ xml.marker("<w:keepNext/><w:pageBreakBefore/>") }) end

--- Gives `style` to the paragraphs that have none, and the list styles to list items.
local function styled(blocks, style, depth)
  local function paragraph(block) return xml.paragraph(style, { block.content }), false end
  local function list(name)
    return function(block)
      block.content = block.content:map(function(item) return styled(item, depth and name .. " 2" or name, true) end)
      return block, false
    end
  end
  return pandoc.Blocks(blocks):walk({
    traverse = "topdown",
    Para = paragraph,
    Plain = paragraph,
    BulletList = list("List Bullet"),
    OrderedList = list("List Number"),
    BlockQuote = function(quote) return styled(quote.content, "Blockquote"), false end,
    Div = function(div) return div, not div.attributes["custom-style"] end,
  })
end

function M.references(entries) return styled(entries, "citation") end

--- List items stay inside the box by taking its style.
function M.box(kind, blocks)
  local style = kind == "note" and "Note Box" or "Prompt"
  local function paragraph(block) return xml.paragraph(style, { block.content }), false end
  return blocks:walk({
    traverse = "topdown",
    Para = paragraph,
    Plain = paragraph,
    Div = function(div) return div, not div.attributes["custom-style"] end,
  })
end

local function bookmarked(element, raw)
  if element.identifier == "" then return nil end
  local id = element.identifier
  element.identifier = ""
  return { raw("openxml", xml.bookmark_start(id)), element, raw("openxml", xml.bookmark_end(id)) }
end

local FIELDS = {
  Span = function(span)
    if not span.classes:includes("csas-number") then return bookmarked(span, pandoc.RawInline) end
    local target = labels.targets[span.attributes.target]
    local switches = target.kind == "section" and " \\r \\h" or " \\h"
    return pandoc.RawInline("openxml", xml.field("REF " .. xml.bookmark_name(target.id) .. switches, target.number))
  end,
  Div = function(div) return bookmarked(div, pandoc.RawBlock) end,
  Link = function(link)
    local id = link.target:match("^#(.+)")
    if not id then return nil end
    -- A REF field is a link already.
    if link.content:find_if(function(inline) return inline.t == "RawInline" end) then return link.content end
    return xml.join({ ('<w:hyperlink w:anchor="%s">'):format(xml.bookmark_name(id)), link.content, "</w:hyperlink>" })
  end,
}

function M.document(parts, meta)
  local blocks = word_front.sections(parts)
  for index, stretch in ipairs(parts.stretches) do
    local numbering = 'w:fmt="decimal"' .. (index == 1 and ' w:start="1"' or "")
    local section = xml.section("numbered", numbering, stretch.landscape, settings.front.short and index == 1)
    blocks:extend(stretch.blocks)
    if settings.front.short and index == #parts.stretches then blocks:extend(word_front.last_page()) end
    if index < #parts.stretches then
      blocks:insert(xml.marker(section))
    else
      blocks:extend({ xml.marker("", xml.bookmark(word_front.LAST_PAGE, "")), xml.block(section) })
    end
  end
  -- Any other metadata would be stored in the file as custom properties.
  local properties = { title = settings.front.title, author = pandoc.List(settings.front.authors), lang = meta.lang }
  properties.quarto_pandoc_reader_opts = meta.quarto_pandoc_reader_opts -- Quarto takes it back
  return pandoc.Pandoc(styled(blocks, "Body Text"):walk(FIELDS), properties)
end

return M

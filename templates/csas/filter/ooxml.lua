-- Pieces of Word's XML: styled paragraphs, fields, bookmarks and section breaks.
local use = ...
local inlines, settings = use("inlines"), use("settings")
local M = {}

function M.block(xml) return pandoc.RawBlock("openxml", xml) end
function M.join(pieces) return inlines.join("openxml", pieces) end
function M.twips(points) return math.floor(points * 20 + 0.5) end

--- The name of a style without spaces and dashes is its id in the reference document.
function M.style_id(name) return (name:gsub("[ -]", "")) end

function M.paragraph(style, pieces)
  return pandoc.Div(pandoc.Para(M.join(pieces)), { ["custom-style"] = style, class = "csas-written" })
end

--- Pandoc gives a paragraph nothing but a style. One that needs more is opened by this XML
--- from inside the paragraph before it, and pandoc closes the last of such a chain.
function M.open_paragraph(style, properties)
  return ('<w:p><w:pPr><w:pStyle w:val="%s"/>%s</w:pPr>'):format(M.style_id(style), properties or "")
end

function M.run(text, properties)
  return ('<w:r>%s<w:t xml:space="preserve">%s</w:t></w:r>'):format(
    properties and "<w:rPr>" .. properties .. "</w:rPr>" or "", inlines.escape_xml(text))
end

local RUN_PROPERTIES = {
  Emph = '<w:i/><w:caps w:val="0"/>',
  Str = '<w:caps w:val="0"/>',
  Subscript = '<w:caps w:val="0"/><w:vertAlign w:val="subscript"/>',
  Superscript = '<w:caps w:val="0"/><w:vertAlign w:val="superscript"/>',
}

--- The styles put headings in capitals; symbols and Latin names opt out.
function M.heading_text(title)
  return inlines.by_case(title, nil, function(inline)
    local properties = RUN_PROPERTIES[inline.t]
    return properties and pandoc.RawInline("openxml", M.run(pandoc.utils.stringify(inline), properties))
  end)
end

M.TAB = "<w:r><w:tab/></w:r>"
M.FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'

function M.field_start(instruction)
  return '<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> '
    .. inlines.escape_xml(instruction) .. ' </w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>'
end

function M.field(instruction, shown) return M.field_start(instruction) .. M.run(shown) .. M.FIELD_END end

-- Word's bookmark names are short and plain, so labels are numbered. Pandoc counts its own
-- bookmarks from zero.
local numbers, last_number = {}, 100000

local function number_of(id)
  if not numbers[id] then
    last_number = last_number + 1
    numbers[id] = last_number
  end
  return numbers[id]
end

function M.bookmark_name(id) return (id:find("^toc ") and "_Toc" or "_Ref") .. number_of(id) end

function M.bookmark_start(id)
  return ('<w:bookmarkStart w:id="%d" w:name="%s"/>'):format(number_of(id), M.bookmark_name(id))
end

function M.bookmark_end(id) return ('<w:bookmarkEnd w:id="%d"/>'):format(number_of(id)) end
function M.bookmark(id, xml) return M.bookmark_start(id) .. xml .. M.bookmark_end(id) end

-- The pages of the PDF, which has the same layout, where resdoc has left them beside the source.
local found, pages = pcall(use("files").read, "pages.json")
pages = found and pandoc.json.decode(pages, false) or {}

--- Only Word knows where its pages break. Until it updates the field, the PDF's page stands there.
function M.page_of(id, switches)
  local instruction = ("PAGEREF %s %s\\h"):format(M.bookmark_name(id), switches or "")
  return M.field(instruction, pages[id:gsub("^toc ", "")] or "–")
end

--- The number of a figure, table or equation, as fields. Each appendix has its own sequences.
function M.counted(target)
  local sequence, letter = target.kind:gsub("^%l", string.upper), ""
  if target.appendix then
    sequence = sequence .. "_" .. target.appendix.number
    letter = M.field("REF " .. M.bookmark_name(target.appendix.id) .. " \\h", target.appendix.number) .. M.run(".")
  end
  return M.join({ M.bookmark(target.id, letter .. M.field("SEQ " .. sequence .. " \\* ARABIC", tostring(target.count))) })
end

-- The relationship ids of the headers and footers in the reference document.
local MARGINS = { cover = { 9, 11 }, unnumbered = { 10, 12 }, numbered = { 10, 13 } }

local FIRST_PAGE = '<w:headerReference w:type="first" r:id="rId9"/><w:footerReference w:type="first" r:id="rId11"/>'

--- With `opens`, the section's first page has the head and foot of a cover.
function M.section(margins, numbering, landscape, opens)
  local page = settings.page
  local width, height, margin = M.twips(page.width), M.twips(page.height), M.twips(page.margin)
  if landscape then width, height = height, width end
  return ('<w:sectPr><w:headerReference w:type="default" r:id="rId%d"/><w:footerReference w:type="default" r:id="rId%d"/>')
    :format(table.unpack(MARGINS[margins]))
    .. (opens and FIRST_PAGE or "")
    .. ('<w:type w:val="nextPage"/><w:pgSz w:w="%d" w:h="%d"%s/>'):format(width, height, landscape and ' w:orient="landscape"' or "")
    .. ('<w:pgMar w:top="%d" w:right="%d" w:bottom="%d" w:left="%d" w:header="720" w:footer="%d" w:gutter="0"/>')
      :format(margin, margin, margin, margin, margins == "cover" and 720 or 619)
    .. "<w:pgNumType " .. numbering .. "/>" .. (opens and "<w:titlePg/>" or "") .. "</w:sectPr>"
end

--- A paragraph of no height, to carry a section's properties or a bookmark.
function M.marker(properties, content)
  return M.block(M.open_paragraph("Marker", properties) .. (content or "") .. "</w:p>")
end

return M

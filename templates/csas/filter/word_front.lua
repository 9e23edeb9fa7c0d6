-- Word's first three sections: cover, inside cover, and contents with abstract.
-- A short document has a first and a last page instead.
local use = ...
local front, labels, metrics = use("front"), use("labels"), use("metrics")
local settings, xml = use("settings"), use("ooxml")
local M = { LAST_PAGE = "last page" }

local LAST_FRONT_PAGE = "last front page"
local STYLES = {
  secretariat = "Cover Series Ruled", series = "Cover Series", title = "Title", authors = "Cover Authors",
  address = "Cover Address", notice = "Cover Notice", heading = "Inside Cover Heading", text = "Body Text",
  centred = "Inside Cover Centred", label = "Inside Cover Label", citation = "citation",
  owner = "First Page Owner",
}

--- An estimate in points, with the usual space between paragraphs.
local function height(list)
  local size, sum = settings.font_size, 0
  for _, paragraph in ipairs(list) do
    local content = front.inlines(paragraph)
    local lines = metrics.lines(metrics.words(content), settings.text_width(false) / size)
    sum = sum + 14 + 1.15 * size * (lines + #content:filter(function(inline) return inline.t == "LineBreak" end))
  end
  return sum
end

local function paragraphs(list)
  local pages = {
    front = xml.join({ xml.page_of(LAST_FRONT_PAGE, "\\* roman ") }),
    body = xml.join({ xml.page_of(M.LAST_PAGE) }),
  }
  return pandoc.List(list):map(function(paragraph)
    if paragraph.role == "sides" then
      return xml.paragraph("First Page Series", { xml.run(paragraph.runs[1].text), xml.TAB, xml.run(paragraph.runs[2].text) })
    elseif paragraph.role == "title" and settings.front.short then
      return xml.paragraph("heading 1", { xml.heading_text(front.inlines(paragraph)) })
    end
    return xml.paragraph(STYLES[paragraph.role], { front.inlines(paragraph, pages) })
  end)
end

--- Centred by space above, since LibreOffice ignores a section's vertical alignment.
local function centred(list, used)
  local above = math.max(0, (settings.text_height(false) - height(list)) / 2 - used - 20)
  return pandoc.Blocks({ xml.marker(('<w:spacing w:after="%d"/>'):format(xml.twips(above))) }) .. paragraphs(list)
end

local function cover()
  local matter, blocks = settings.front, pandoc.Blocks({})
  if matter.signature then
    local image = pandoc.Image(settings.phrase("signature_alt"), matter.signature, "", { height = "0.67in" })
    blocks:insert(xml.paragraph("Cover Signature", { image, "<w:r/>" }))
  end
  if matter.short then return blocks .. paragraphs(matter.masthead) .. paragraphs(matter.cover) end
  return blocks .. paragraphs(matter.masthead) .. centred(matter.cover, height(matter.masthead) + 60 * #blocks)
end

local function contents(entries)
  local blocks = pandoc.Blocks({
    xml.block('<w:sdt><w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/>'
      .. "</w:docPartObj></w:sdtPr><w:sdtContent>"),
    xml.paragraph("TOC Heading", { settings.phrase("contents") }),
  })
  for index, entry in ipairs(entries) do
    local id = "toc " .. entry.target.id
    blocks:insert(xml.paragraph("toc " .. math.min(entry.target.level, 5), {
      index == 1 and xml.field_start(('TOC \\o "1-%d" \\h \\z \\u'):format(settings.toc_depth)) or "",
      ('<w:hyperlink w:anchor="%s">'):format(xml.bookmark_name(id)),
      labels.heading_prefix(entry.target), xml.heading_text(entry.title), xml.TAB, xml.page_of(id), "</w:hyperlink>",
      index == #entries and xml.FIELD_END or "",
    }))
  end
  return blocks .. { xml.block("</w:sdtContent></w:sdt>") }
end

function M.last_page()
  local blocks = pandoc.Blocks(paragraphs(settings.front.inside_cover))
  if settings.front.numbered then blocks:insert(1, xml.marker("<w:keepNext/><w:pageBreakBefore/>")) end
  return blocks
end

function M.sections(parts)
  if settings.front.short then return cover() end
  local roman = 'w:fmt="lowerRoman"'
  local blocks = cover() .. { xml.marker(xml.section("cover", roman .. ' w:start="1"')) }
    .. centred(settings.front.inside_cover, 0)
  local rest = settings.toc and contents(parts.contents) or pandoc.Blocks({})
  if #rest > 0 and #parts.abstract > 0 then rest:insert(xml.marker("<w:keepNext/><w:pageBreakBefore/>")) end
  rest:extend(parts.abstract)
  if #rest > 0 then blocks = blocks .. { xml.marker(xml.section("unnumbered", roman)) } .. rest end
  local last = xml.section(#rest > 0 and "numbered" or "unnumbered", roman)
  return blocks .. { xml.marker(last, xml.bookmark(LAST_FRONT_PAGE, "")) }
end

return M

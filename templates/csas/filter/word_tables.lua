-- Word tables with fixed widths, repeating header rows and rows that stay whole.
local use = ...
local inlines, labels, settings, xml = use("inlines"), use("labels"), use("settings"), use("ooxml")
local M = {}

local SIZES = { [0] = "", " Small", " Smallest" }
local ROWS_KEPT_TOGETHER = 2 -- at each end of a long table

local function opening(style, widths, has_header, name)
  local sum, grid = 0, ""
  for _, width in ipairs(widths) do
    sum, grid = sum + xml.twips(width), grid .. ('<w:gridCol w:w="%d"/>'):format(xml.twips(width))
  end
  return ('<w:tbl><w:tblPr><w:tblStyle w:val="%s"/><w:tblW w:w="%d" w:type="dxa"/><w:tblLayout w:type="fixed"/>'):format(style, sum)
    .. ('<w:tblLook w:val="%s"/>'):format(has_header and "0620" or "0600")
    .. (name and ('<w:tblCaption w:val="%s"/>'):format(inlines.escape_xml(name)) or "")
    .. "</w:tblPr><w:tblGrid>" .. grid .. "</w:tblGrid>"
end

local function open_cell(width, vertical)
  return ('<w:tc><w:tcPr><w:tcW w:w="%d" w:type="dxa"/><w:vAlign w:val="%s"/></w:tcPr>'):format(xml.twips(width), vertical)
end

--- Every cell as {before, style, properties, content}, where `before` leads up to its paragraph.
local function cells_of(part, layout)
  local cells = pandoc.List()
  for row = part.columns[1].header and 0 or 1, part.rows do
    local kept = row < part.rows and (not part.long or row < ROWS_KEPT_TOGETHER or row > part.rows - ROWS_KEPT_TOGETHER)
    for index, column in ipairs(part.columns) do
      local cell, before = row == 0 and column.header or column.cells[row], #cells > 0 and "</w:tc>" or ""
      if index == 1 then
        before = before .. (#cells > 0 and "</w:tr>" or "")
          .. "<w:tr><w:trPr><w:cantSplit/>" .. (row == 0 and "<w:tblHeader/>" or "") .. "</w:trPr>"
      end
      cells:insert({
        before = before .. open_cell(part.widths[index], row == 0 and "bottom" or "top"),
        style = (row == 0 and "Table Heading" or "Table Text") .. SIZES[layout.step],
        properties = (kept and "<w:keepNext/>" or "")
          .. (cell.pad > 0.001 and ('<w:ind w:right="%d"/>'):format(xml.twips(cell.pad * layout.size)) or "")
          .. (column.align ~= "left" and ('<w:jc w:val="%s"/>'):format(column.align) or ""),
        content = cell.content,
      })
    end
  end
  return cells
end

local function table_part(part, layout, caption, name)
  local pieces = pandoc.List({ caption or "" })
  for index, cell in ipairs(cells_of(part, layout)) do
    local start = index == 1 and opening("DataTable", part.widths, part.columns[1].header, name) or ""
    pieces:extend({ "</w:p>", start, cell.before, xml.open_paragraph(cell.style, cell.properties), cell.content })
  end
  return { xml.paragraph(caption and "Caption - Table" or "Marker", pieces), xml.block("</w:tc></w:tr></w:tbl>") }
end

function M.table(exhibit)
  local blocks, target = pandoc.Blocks({}), exhibit.target
  local name = target and pandoc.utils.stringify(settings.phrase("table", target))
  for index, part in ipairs(exhibit.layout.parts) do
    local caption
    if target and index == 1 then
      caption = labels.caption(target, exhibit.caption, xml.counted(target))
    elseif target then
      local number = pandoc.Span(target.number, { class = "csas-number", target = target.id })
      caption = labels.caption(target, settings.phrase("table_part"), number)
    end
    blocks:extend(table_part(part, exhibit.layout, caption, name))
  end
  -- Room below the table; without a paragraph Word would also join it to a table that follows.
  return blocks .. { xml.marker('<w:spacing w:after="120"/>') }
end

--- Word sets a formula in display style only when it is alone in its paragraph, so the number
--- goes in a second cell.
function M.numbered_equation(target, formula, landscape)
  local widths = { settings.text_width(landscape) - 48, 48 }
  return pandoc.Blocks({
    xml.block(opening("EquationLayout", widths) .. "<w:tr><w:trPr><w:cantSplit/></w:trPr>" .. open_cell(widths[1], "center")),
    xml.paragraph("Equation", { formula }),
    xml.block("</w:tc>" .. open_cell(widths[2], "center")),
    xml.paragraph("Equation Number", { xml.run("("), xml.counted(target), xml.run(")") }),
    xml.block("</w:tc></w:tr></w:tbl>"),
  })
end

return M

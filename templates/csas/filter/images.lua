-- Checks that every image is a local file with alt text, in a form that the format can hold.
local use = ...
local problems, settings = use("problems"), use("settings")
local M = {}

local function exists(path)
  local file = io.open(path, "rb")
  return file and file:close()
end

local function check(image, caption)
  local alt = image.attributes["fig-alt"] or image.attributes.alt
  if not alt and not caption then alt = pandoc.utils.stringify(image.caption) end
  if not (alt or ""):find("%S") then
    problems.add('The image %s has no alt text. Describe it with fig-alt="...".', image.src)
  end
  local source = image.src:gsub("%%(%x%x)", function(code) return string.char(tonumber(code, 16)) end)
  if FORMAT == "docx" then source = source:gsub("%.svg$", ".png") end
  if not exists(source) then
    problems.add("The image file %s is missing. An SVG needs a PNG of the same name for Word.", source)
  end
  local size = { width = image.attributes.width, height = image.attributes.height }
  return pandoc.Image({ pandoc.Str(alt or "") }, source, "", pandoc.Attr("", {}, size))
end

function M.check(blocks)
  return blocks:walk({
    traverse = "topdown",
    Figure = function(figure)
      figure.content = figure.content:walk({ Image = function(image) return check(image, true) end })
      return figure, false
    end,
    Image = function(image)
      if image.identifier:find("^fig%-") then
        problems.add("The figure #%s needs a caption and a paragraph to itself.", image.identifier)
      end
      return check(image), false
    end,
  })
end

--- Shrinks a bitmap that would not fit on a page together with its caption.
function M.fit_page(image, landscape)
  if image.attributes.width or image.attributes.height then return image end
  local size = pandoc.image.size(use("files").read(image.src))
  local width, height = size.width * 72 / size.dpi_horz, size.height * 72 / size.dpi_vert
  local scale = math.min(
    1, settings.text_width(landscape) / width, 0.88 * settings.text_height(landscape) / height)
  image.attributes.width = ("%.3fin"):format(width * scale / 72)
  return image
end

return M

-- Fits measured columns to the page: smaller type, then landscape, then split in parts.
--
-- A layout is {landscape, step, size, parts}, where `step` counts the reductions of the type.
-- A part is {columns, widths, rows, long}, with widths in points.
local use = ...
local metrics, settings = use("metrics"), use("settings")
local M = { PADDING = 3 }

local SMALLEST_STEP = 2
local SLACK = 1 -- points in each column, for differences between typesetters
local MOST_AIR = 14 -- points added to a column where there is room
local LONG = 0.4 -- a table taller than this share of a page may break

local function size_at(step) return settings.font_size - 1 - step end

local function points(ems, size) return ems * size + 2 * M.PADDING + SLACK end

local function total(columns, kind, size)
  local sum = 0
  for _, column in ipairs(columns) do sum = sum + points(column[kind], size) end
  return sum
end

--- Shares out the room between the narrowest widths that fit and the next wider kind.
local function share(columns, size, room)
  local spare = room - total(columns, "natural", size)
  if spare >= 0 then
    local air = spare < 0.2 * room and spare / #columns or math.min(spare / #columns, MOST_AIR)
    return columns:map(function(column) return points(column.natural, size) + air end)
  end
  local narrow, wide = "easy", "natural"
  if total(columns, narrow, size) > room then narrow, wide = "least", "easy" end
  local low, high = total(columns, narrow, size), total(columns, wide, size)
  return columns:map(function(column)
    if low >= room then return points(column[narrow], size) * room / low end
    return points(column[narrow] + (column[wide] - column[narrow]) * (room - low) / (high - low), size)
  end)
end

local function part(columns, size, landscape)
  local widths, rows = share(columns, size, settings.text_width(landscape)), #columns[1].cells
  local height = 0
  for row = 1, rows do
    local lines = 1
    for index, column in ipairs(columns) do
      lines = math.max(lines, metrics.lines(column.cells[row].words, (widths[index] - 2 * M.PADDING) / size))
    end
    height = height + 1.15 * size * lines + 3
  end
  return { columns = columns, widths = widths, rows = rows, long = height > LONG * settings.text_height(landscape) }
end

--- Groups of columns that fit `room`, each led by the first column.
local function groups_within(columns, size, room)
  local groups = pandoc.List()
  for index = 2, #columns do
    local group = groups[#groups]
    if group and total(group .. { columns[index] }, "easy", size) <= room then
      group:insert(columns[index])
    else
      groups:insert(pandoc.List({ columns[1], columns[index] }))
    end
  end
  return groups
end

--- As few groups as will fit, and as even as they can be.
local function split(columns, size, room)
  if #columns < 3 then return pandoc.List({ columns }) end
  local groups = groups_within(columns, size, room)
  for narrower = room - 5, room / 3, -5 do
    local tighter = groups_within(columns, size, narrower)
    if #tighter > #groups then break end
    groups = tighter
  end
  return groups
end

local function layout(groups, step, landscape)
  local size = size_at(step)
  local parts = groups:map(function(columns) return part(columns, size, landscape) end)
  return { landscape = landscape, step = step, size = size, parts = parts }
end

--- `orientations` lists the values of `landscape` that are allowed, the preferred one first.
function M.fit(columns, orientations)
  local whole = pandoc.List({ columns })
  for _, landscape in ipairs(orientations) do
    for step = 0, SMALLEST_STEP do
      if total(columns, "easy", size_at(step)) <= settings.text_width(landscape) then
        return layout(whole, step, landscape)
      end
    end
  end
  for _, landscape in ipairs(orientations) do
    if total(columns, "least", size_at(SMALLEST_STEP)) <= settings.text_width(landscape) then
      return layout(whole, SMALLEST_STEP, landscape)
    end
  end
  return layout(split(columns, size_at(1), settings.text_width(orientations[1])), 1, orientations[1])
end

return M

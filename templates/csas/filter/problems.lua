-- Faults of the source, gathered so that the author sees them all at once.
local M = {}
local found = pandoc.List()

function M.add(message, ...)
  message = message:format(...)
  if not found:includes(message) then found:insert(message) end
end

function M.stop_if_any()
  if #found == 0 then return end
  for _, message in ipairs(found) do io.stderr:write("[ERROR] ", message, "\n") end
  os.exit(1)
end

return M

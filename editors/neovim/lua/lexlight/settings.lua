--- `vim.g.lexlight`, read anew at each use so that it can be set at any time.
local M = {}

---@class lexlight.Settings
---@field server? string The program to run.
---@field built_in? boolean|string[] The built-in languages to attach to: all, or these.

---@type table<string, table<string, true>?>
local TYPES = { server = { string = true }, built_in = { boolean = true, table = true } }

---@return lexlight.Settings settings The valid ones.
---@return string[] mistakes
function M.read()
  local given = vim.g.lexlight or {}
  if type(given) ~= "table" then
    return {}, { "vim.g.lexlight must be a table" }
  end
  local settings, mistakes = {}, {}
  for key, value in pairs(given) do
    local types = TYPES[key]
    if not types then
      table.insert(mistakes, ("vim.g.lexlight.%s is unknown; the settings are `server` and `built_in`"):format(key))
    elseif not types[type(value)] then
      table.insert(mistakes, ("vim.g.lexlight.%s cannot be a %s"):format(key, type(value)))
    else
      settings[key] = value
    end
  end
  return settings, mistakes
end

--- Whether the user has opted in to the built-in language `name` or, without a name, to any.
---@param name? string
---@return boolean
function M.wants_built_in(name)
  local wanted = M.read().built_in
  if type(wanted) ~= "table" then
    return wanted == true
  end
  return name == nil and #wanted > 0 or vim.list_contains(wanted, name)
end

return M

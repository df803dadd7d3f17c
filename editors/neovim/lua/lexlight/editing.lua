--- What a language changes in its buffer: the filetype and other options.
local indent = require("lexlight.indent")
local occurrences = require("lexlight.occurrences")
local spelling = require("lexlight.spelling")

local M = {}

--- What Neovim calls a file that it does not know.
local VAGUE_FILETYPES = { "", "conf", "text" }

--- By buffer: the filetype from before, and ours.
---@type table<integer, { before: string, ours: string }?>
local filetypes = {}
--- By buffer and option: the value from before, and ours.
---@type table<integer, table<string, { before: string, ours: string }>?>
local changed = {}

---@param buffer integer
---@param language lexlight.Language
---@return table<string, string?>
local function options_of(buffer, language)
  local options = indent.options(buffer, language)
  options.spelloptions = spelling.options(buffer)
  local line, block = language.lineComment, language.blockComment
  if line then
    options.commentstring = line .. " %s"
  elseif block then
    options.commentstring = block[1] .. " %s " .. block[2]
  end
  local matching = {}
  for _, pair in ipairs(language.brackets) do
    -- The option takes only two different characters, and has no way to write its own separators.
    local both = table.concat(pair)
    if vim.fn.strchars(both) == 2 and pair[1] ~= pair[2] and not both:find("[,:]") then
      table.insert(matching, table.concat(pair, ":"))
    end
  end
  if #matching > 0 then
    options.matchpairs = table.concat(matching, ",")
  end
  if language.origin ~= "built-in" then
    -- Neovim has guessed at some other language, whose colours would show between the tokens.
    options.syntax = "OFF"
    -- Its comment leaders would be continued on new lines.
    options.comments = line and ":" .. line:gsub("[,\\]", "\\%0") or ""
  end
  return options
end

--- Sets `options`, and puts back those that were ours and no longer are.
---@param buffer integer
---@param options table<string, string?>
local function set_options(buffer, options)
  local earlier, now = changed[buffer] or {}, {}
  for name, ours in pairs(options) do
    local old, current = earlier[name], vim.bo[buffer][name]
    now[name] = { before = old and old.ours == current and old.before or current, ours = ours }
    if current ~= ours then
      vim.bo[buffer][name] = ours
    end
  end
  for name, old in pairs(earlier) do
    if not options[name] and vim.bo[buffer][name] == old.ours then
      vim.bo[buffer][name] = old.before
    end
  end
  changed[buffer] = next(now) and now or nil
end

--- The filetype that the buffer has apart from this plugin.
---@param buffer integer
---@return string
function M.own_filetype(buffer)
  local current, change = vim.bo[buffer].filetype, filetypes[buffer]
  return change and change.ours == current and change.before or current
end

--- A built-in language leaves a filetype that Neovim has found. No language undoes a later `:set filetype`.
---@param buffer integer
---@param language lexlight.Language?
local function set_filetype(buffer, language)
  local current, own, change = vim.bo[buffer].filetype, M.own_filetype(buffer), filetypes[buffer]
  local wanted = own
  if language and (language.origin ~= "built-in" or vim.list_contains(VAGUE_FILETYPES, own)) then
    wanted = language.name:gsub("[^%w_-]", "_")
    if change and change.ours == wanted and own ~= change.before then
      return
    end
    filetypes[buffer] = { before = own, ours = wanted }
  else
    filetypes[buffer] = nil
  end
  if wanted ~= current then
    -- The filetype's own settings must start from a clean buffer.
    set_options(buffer, {})
    vim.bo[buffer].filetype = wanted
  end
end

---@param buffer integer
---@param language lexlight.Language
function M.apply(buffer, language)
  vim.b[buffer].lexlight_language = language.name
  set_filetype(buffer, language)
  set_options(buffer, options_of(buffer, language))
  occurrences.start(buffer)
end

---@param buffer integer
function M.restore(buffer)
  if vim.b[buffer].lexlight_language then
    vim.b[buffer].lexlight_language = nil
    set_options(buffer, {})
    set_filetype(buffer, nil)
    occurrences.stop(buffer)
  end
end

return M

--- Which buffers the server gets: it names each one's language, and the settings and commands decide.
local editing = require("lexlight.editing")
local grammars = require("lexlight.grammars")
local server = require("lexlight.server")
local settings = require("lexlight.settings")
local sync = require("lexlight.sync")

local M = {}

local POLL_MS = 2000
local LONGEST_FIRST_LINE = 200

---@class lexlight.Language
---@field name string
---@field origin "project"|"user"|"built-in"
---@field isGrammar boolean
---@field lineComment? string
---@field blockComment? string[]
---@field brackets string[][]

--- By URI: the name of a language, true for whichever the server finds, or false for none.
---@type table<string, string|boolean?>
local choices = {}
--- How often each buffer was asked about, so that only the last answer counts.
---@type table<integer, integer?>
local questions = {}
local is_polling = false

---@param buffer integer
---@return boolean
function M.is_file(buffer)
  return vim.api.nvim_buf_is_loaded(buffer)
    and vim.api.nvim_buf_get_name(buffer) ~= ""
    and (vim.bo[buffer].buftype == "" or vim.b[buffer].lexlight_source == true)
end

---@param language lexlight.Language
---@return boolean
local function is_wanted(language)
  return language.origin ~= "built-in" or language.isGrammar or settings.wants_built_in(language.name)
end

---@param client vim.lsp.Client
---@param buffer integer
---@param if_unclaimed? fun()
local function ask(client, buffer, if_unclaimed)
  local uri = vim.uri_from_bufnr(buffer)
  local choice = choices[uri]
  if choice then
    -- Said each time, because this server may be a new one.
    client:notify("lexlight/setLanguage", { uri = uri, language = choice == true and vim.NIL or choice })
  end
  local question = (questions[buffer] or 0) + 1
  questions[buffer] = question
  local first_line = vim.api.nvim_buf_get_lines(buffer, 0, 1, false)[1] or ""
  local query = {
    uri = uri,
    languageId = vim.bo[buffer].filetype,
    -- Only a `#!` line matters, and other text need not be valid in JSON.
    firstLine = first_line:sub(1, LONGEST_FIRST_LINE):match("^[\t -~]*"),
  }
  client:request("lexlight/language", query, function(failure, language)
    if if_unclaimed and not (failure or language) then
      if_unclaimed()
    end
    if failure or questions[buffer] ~= question or client ~= server.client() or not M.is_file(buffer) then
      return
    end
    if language and choice ~= false and (choice or is_wanted(language)) then
      sync.attach(client, buffer)
      editing.apply(buffer, language)
    else
      sync.detach(client, buffer)
      editing.restore(buffer)
    end
  end, buffer)
end

---@param buffers integer[]
---@param done? fun()
local function start_if_needed(buffers, done)
  local paths = vim.tbl_map(vim.api.nvim_buf_get_name, vim.tbl_filter(M.is_file, buffers))
  grammars.exist_for(paths, function(found)
    if #paths > 0 and (found or settings.wants_built_in()) then
      server.start()
    end
    if done then
      done()
    end
  end)
end

--- A running server watches for grammars; until then this waits for the first one.
local function poll()
  is_polling = server.can_start()
  if is_polling then
    vim.defer_fn(function()
      start_if_needed(vim.fn.tabpagebuflist(), poll)
    end, POLL_MS)
  end
end

---@param buffer integer
function M.consider(buffer)
  if not M.is_file(buffer) then
    return
  end
  local client = server.client()
  if client then
    ask(client, buffer)
  elseif server.can_start() then
    start_if_needed({ buffer })
    if not is_polling then
      poll()
    end
  end
end

---@param buffer integer
---@param choice string|boolean
---@param if_unclaimed? fun()
function M.choose(buffer, choice, if_unclaimed)
  choices[vim.uri_from_bufnr(buffer)] = choice
  local client = server.client()
  if client then
    ask(client, buffer, if_unclaimed)
  end
end

function server.on_change()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    M.consider(buffer)
  end
end

vim.api.nvim_create_autocmd("BufFilePre", {
  group = vim.api.nvim_create_augroup("lexlight.buffers", {}),
  desc = "Close the document while it still has its old name",
  callback = function(event)
    local client = server.client()
    if client then
      sync.detach(client, event.buf)
    end
  end,
})

return M

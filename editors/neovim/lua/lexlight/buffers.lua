--- Which buffers the server gets: it names each one's language, and the settings and commands decide.
local address = require("lexlight.address")
local editing = require("lexlight.editing")
local grammars = require("lexlight.grammars")
local paint = require("lexlight.paint")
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
--- The last question about each buffer. Only its answer counts.
---@type table<integer, table?>
local questions = {}
local is_polling = false

---@param buffer integer
---@return boolean
function M.is_text(buffer)
  return vim.api.nvim_buf_is_loaded(buffer) and (vim.bo[buffer].buftype == "" or vim.b[buffer].lexlight_source == true)
end

--- Whether there is anything to tell the buffer's language by.
---@param buffer integer
---@return boolean
local function has_clue(buffer)
  return M.is_text(buffer)
    and (
      vim.api.nvim_buf_get_name(buffer) ~= ""
      or vim.bo[buffer].filetype ~= ""
      or choices[address.uri(buffer)] ~= nil
    )
end

---@param language lexlight.Language
---@return boolean
local function is_wanted(language)
  return language.origin ~= "built-in" or language.isGrammar or settings.wants_built_in(language.name)
end

---@param client vim.lsp.Client
---@param buffer integer
---@return { uri: string, languageId: string, firstLine: string }
local function query_for(client, buffer)
  local uri, document = address.uri(buffer), sync.document(buffer)
  if document and document.uri == address.invented(buffer) and choices[uri] == nil then
    -- The buffer has just got its first name.
    choices[uri] = choices[document.uri]
  end
  local choice = choices[uri]
  if choice then
    -- Said each time, because this server may be a new one.
    client:notify("lexlight/setLanguage", { uri = uri, language = choice == true and vim.NIL or choice })
  end
  local first_line = vim.api.nvim_buf_get_text(buffer, 0, 0, 0, LONGEST_FIRST_LINE, {})[1] or ""
  -- Only a `#!` line matters, and other text need not be valid in JSON.
  return { uri = uri, languageId = editing.own_filetype(buffer), firstLine = first_line:match("^[\t -~]*") or "" }
end

--- One request for all of `buffers`.
---@param client vim.lsp.Client
---@param buffers integer[]
---@param if_unclaimed? fun()
local function ask(client, buffers, if_unclaimed)
  local queries = {}
  for index, buffer in ipairs(buffers) do
    queries[index], questions[buffer] = query_for(client, buffer), queries
  end
  client:request("lexlight/languageOfEach", { documents = queries }, function(failure, languages)
    if failure or client ~= server.client() then
      return
    end
    for index, buffer in ipairs(buffers) do
      local language, query = languages[index], assert(queries[index])
      if if_unclaimed and not language then
        if_unclaimed()
      end
      if questions[buffer] == queries and M.is_text(buffer) and address.uri(buffer) == query.uri then
        questions[buffer] = nil
        local choice = choices[query.uri]
        if language and choice ~= false and (choice or is_wanted(language)) then
          editing.apply(buffer, language)
          sync.attach(client, buffer, query.languageId)
        else
          sync.detach(buffer)
          paint.clear(buffer)
          editing.restore(buffer)
        end
      end
    end
  end)
end

---@param buffers integer[]
---@param done? fun()
local function start_if_needed(buffers, done)
  local paths = vim.tbl_map(address.path, vim.tbl_filter(has_clue, buffers))
  local function decide(is_needed)
    if is_needed then
      server.start()
    end
    if done then
      done()
    end
  end
  if #paths == 0 or settings.wants_built_in() then
    decide(#paths > 0)
  else
    grammars.exist_for(paths, decide)
  end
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

---@param buffers integer[]
function M.consider(buffers)
  buffers = vim.tbl_filter(has_clue, buffers)
  if #buffers == 0 then
    return
  end
  local client = server.client()
  if client then
    ask(client, buffers)
  elseif server.can_start() then
    start_if_needed(buffers)
    if not is_polling then
      poll()
    end
  end
end

---@param buffer integer
---@param choice string|boolean
---@param if_unclaimed? fun()
function M.choose(buffer, choice, if_unclaimed)
  choices[address.uri(buffer)] = choice
  local client = server.client()
  if client then
    ask(client, { buffer }, if_unclaimed)
  end
end

function server.on_change()
  M.consider(vim.api.nvim_list_bufs())
end

local group = vim.api.nvim_create_augroup("lexlight.buffers", {})

vim.api.nvim_create_autocmd("BufDelete", {
  group = group,
  desc = "Let the server stop watching for this file's grammars",
  callback = function(event)
    local client = server.client()
    if client and not sync.document(event.buf) then
      client:notify("lexlight/forget", { uri = address.uri(event.buf) })
    end
  end,
})

vim.api.nvim_create_autocmd("LspDetach", {
  group = group,
  desc = "Let go of a buffer that someone else has detached",
  callback = vim.schedule_wrap(function(event)
    local document = sync.document(event.buf)
    if document and not vim.lsp.buf_is_attached(event.buf, document.client.id) then
      sync.detach(event.buf)
    end
  end),
})

vim.api.nvim_create_autocmd("BufFilePre", {
  group = group,
  desc = "Close the document while it still has its old name",
  callback = function(event)
    if vim.api.nvim_buf_get_name(event.buf) ~= "" then
      sync.detach(event.buf)
    end
  end,
})

return M

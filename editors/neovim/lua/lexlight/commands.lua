--- `:Lexlight` and its subcommands.
local address = require("lexlight.address")
local buffers = require("lexlight.buffers")
local inspect = require("lexlight.inspect")
local server = require("lexlight.server")

local M = {}

local PATIENCE_MS = 20000

---@param message string
local function refuse(message)
  vim.notify("lexlight: " .. message, vim.log.levels.ERROR)
end

--- The languages that the current buffer can be given. Starts the server and waits for it.
---@return string[]?
local function language_names()
  server.start()
  vim.wait(PATIENCE_MS, function()
    return server.client() ~= nil or server.can_start() or server.halted() ~= nil
  end, 10)
  local client = server.client()
  local uri = address.uri(vim.api.nvim_get_current_buf())
  local reply = client and client:request_sync("lexlight/languages", { uri = uri }, PATIENCE_MS, 0)
  local names = {}
  for _, language in ipairs(reply and reply.result or {}) do
    if not vim.list_contains(names, language.name) then
      table.insert(names, language.name)
    end
  end
  return #names > 0 and names or nil
end

---@param name? string
local function enable(name)
  local buffer = vim.api.nvim_get_current_buf()
  if not buffers.is_text(buffer) then
    return refuse("this is a special buffer ('buftype' is " .. vim.bo[buffer].buftype .. ")")
  end
  local _, problem = server.find()
  local names = not problem and language_names()
  if not names then
    return refuse(problem or server.halted() or "the server does not answer. See `:Lexlight log`.")
  end
  local known = table.concat(names, ", ")
  if name and not vim.list_contains(names, name) then
    return refuse(("there is no language `%s`. There are: %s"):format(name, known))
  end
  buffers.choose(buffer, name or true, function()
    refuse("no grammar claims this file. Give `:Lexlight enable` one of: " .. known)
  end)
end

---@type table<string, fun(argument?: string)?>
local SUBCOMMANDS = {
  enable = enable,
  disable = function()
    buffers.choose(vim.api.nvim_get_current_buf(), false)
  end,
  inspect = inspect.token,
  rule = inspect.rule,
  automata = inspect.automata,
  restart = server.restart,
  log = function()
    vim.cmd.split({ vim.lsp.log.get_filename(), magic = { file = false } })
    vim.cmd.normal({ "G", bang = true })
  end,
}

---@return string[]
local function subcommand_names()
  local names = vim.tbl_keys(SUBCOMMANDS)
  table.sort(names)
  return names
end

---@param arguments string[]
function M.run(arguments)
  local subcommand = SUBCOMMANDS[arguments[1] or ""]
  if not subcommand or #arguments > (subcommand == enable and 2 or 1) then
    return refuse("usage: :Lexlight " .. table.concat(subcommand_names(), " | "):gsub("enable", "%0 [language]"))
  end
  subcommand(arguments[2])
end

---@param lead string The word being typed.
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local before = vim.trim(line:sub(1, #line - #lead):match("L%a*%s(.*)") or "")
  local words = before == "" and subcommand_names() or before == "enable" and language_names() or {}
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words)
end

return M

--- Looking behind the colours: the token under the cursor, its rule, and the automata.
local sync = require("lexlight.sync")

local M = {}

---@class lexlight.Rule
---@field file string
---@field line integer
---@field column integer
---@field uri? string
---@field source? string

---@class lexlight.Token
---@field name string
---@field kind string
---@field modifiers string[]
---@field text string
---@field value? string
---@field modes string[]
---@field rule? lexlight.Rule

---@param message string
local function tell(message)
  vim.notify("lexlight: " .. message, vim.log.levels.WARN)
end

--- Asks about the cursor's place, and drops the answer if the user has moved to another buffer.
---@param method string
---@param use fun(result: any)
local function request(method, use)
  local buffer = vim.api.nvim_get_current_buf()
  local document = sync.document(buffer)
  if not document then
    return tell("not in use for this buffer. See `:Lexlight enable` and `:checkhealth lexlight`.")
  end
  document.client:request(method, vim.lsp.util.make_position_params(0, "utf-8"), function(failure, result)
    if failure then
      tell(failure.message)
    elseif not result then
      tell("there is no token here")
    elseif buffer == vim.api.nvim_get_current_buf() then
      use(result)
    end
  end, buffer)
end

---@param text string
---@return string
local function printable(text)
  return (text:gsub("[%z\1-\31]", function(control)
    return vim.json.encode(control):sub(2, -2)
  end))
end

---@param token lexlight.Token
local function show_token(token)
  local rule = token.rule
  local lines = {
    "text   " .. printable(token.text),
    "name   " .. token.name,
    "kind   " .. table.concat(vim.list_extend({ token.kind }, token.modifiers), "."),
    "modes  " .. table.concat(token.modes, " > "),
    "rule   " .. (rule and ("%s:%d"):format(vim.fn.fnamemodify(rule.file, ":~:."), rule.line) or "none matches"),
  }
  if token.value then
    table.insert(lines, 4, "value  " .. printable(token.value))
  end
  vim.lsp.util.open_floating_preview(lines, "", { focus_id = "lexlight.inspect" })
end

--- A built-in grammar has no file, so it is shown in a buffer that cannot be changed.
---@param rule lexlight.Rule
---@return integer
local function buffer_of(rule)
  if rule.uri then
    return vim.uri_to_bufnr(rule.uri)
  end
  local buffer = vim.fn.bufadd("lexlight://built-in/" .. vim.fs.basename(rule.file))
  if not vim.api.nvim_buf_is_loaded(buffer) then
    vim.bo[buffer].buftype, vim.bo[buffer].swapfile, vim.bo[buffer].modifiable = "nofile", false, true
    vim.fn.bufload(buffer)
    vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.split(rule.source or "", "\r?\n"))
    vim.bo[buffer].modifiable = false
    vim.b[buffer].lexlight_source = true
    vim.bo[buffer].filetype = "lexl"
  end
  return buffer
end

---@param token lexlight.Token
local function go_to_rule(token)
  local rule = token.rule
  if not rule then
    return tell("no rule matches this text")
  end
  local start = { line = rule.line - 1, character = rule.column - 1 }
  local location = { uri = vim.uri_from_bufnr(buffer_of(rule)), range = { start = start, ["end"] = start } }
  vim.lsp.util.show_document(location, "utf-32", { reuse_win = true })
end

---@param page { html: string }
local function show_automata(page)
  local folder = vim.fs.joinpath(vim.fn.stdpath("cache") --[[@as string]], "lexlight")
  local path = vim.fs.joinpath(folder, "automata.html")
  vim.fn.mkdir(folder, "p")
  vim.fn.writefile(vim.split(page.html, "\n"), path)
  vim.ui.open(path)
  -- Over SSH no browser opens.
  vim.notify("lexlight: wrote " .. vim.fn.fnamemodify(path, ":~"))
end

function M.token()
  request("lexlight/inspect", show_token)
end

function M.rule()
  request("lexlight/inspect", go_to_rule)
end

function M.automata()
  request("lexlight/automata", show_automata)
end

return M

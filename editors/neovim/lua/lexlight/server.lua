--- The one server process: finding it, starting it, and starting it again when it dies.
local settings = require("lexlight.settings")

local M = {}

local MOST_CRASHES = 5
local CRASH_WINDOW_MS = 3 * 60 * 1000

---@type integer?
local client_id
--- The times of recent crashes.
---@type integer[]
local crashes = {}
--- Why nothing is started until `restart`.
---@type string?
local halted
local has_reported_missing = false

--- Called when the server's answers may have changed: it is ready, or a grammar has changed.
---@type fun()
M.on_change = function() end

--- The setting, else `lexlight` on PATH, else a release build in the clone that holds this plugin.
---@return string? program
---@return string? problem
function M.find()
  local chosen = settings.read().server
  if chosen then
    local program = vim.fn.exepath(vim.fs.normalize(chosen))
    if program == "" then
      return nil, ("vim.g.lexlight.server is `%s`, which is not a program. Correct it or remove it."):format(chosen)
    end
    return program
  end
  local this_file = assert(debug.getinfo(1, "S")).source:sub(2)
  local clone = vim.fn.fnamemodify(vim.fn.resolve(this_file), ":p:h:h:h:h:h")
  for _, candidate in ipairs({ "lexlight", vim.fs.joinpath(clone, "target/release/lexlight") }) do
    if vim.fn.executable(candidate) == 1 then
      return vim.fn.exepath(candidate)
    end
  end
  return nil, "the server is not on PATH. Run `cargo install --path server` in a clone, or set vim.g.lexlight.server."
end

---@return vim.lsp.Client? client Only when it can take requests.
function M.client()
  local client = client_id and vim.lsp.get_client_by_id(client_id)
  return client and client.initialized and not client:is_stopped() and client or nil
end

--- The client, if it serves `buffer`, and what it counts columns in.
---@param buffer integer
---@return vim.lsp.Client? client
---@return "utf-8"|"utf-16"|"utf-32" encoding
function M.serving(buffer)
  local client = M.client()
  if client and vim.lsp.buf_is_attached(buffer, client.id) then
    return client, client.offset_encoding --[[@as "utf-8"|"utf-16"|"utf-32"]]
  end
  return nil, "utf-16"
end

---@return string?
function M.halted()
  return halted
end

---@return boolean
function M.can_start()
  return not client_id and not halted
end

---@param code integer
---@param signal integer
---@param id integer
local function exited(code, signal, id)
  if id ~= client_id or vim.v.exiting ~= vim.NIL then
    return
  end
  client_id = nil
  if code == 0 and signal == 0 then
    halted = "the server was stopped. `:Lexlight restart` starts it."
    return
  end
  local now = vim.uv.now()
  table.insert(crashes, now)
  crashes = vim.tbl_filter(function(time)
    return now - time < CRASH_WINDOW_MS
  end, crashes)
  if #crashes < MOST_CRASHES then
    M.start()
  else
    halted = ("the server died %d times. See `:Lexlight log`, then `:Lexlight restart`."):format(#crashes)
    vim.notify("lexlight: " .. halted, vim.log.levels.ERROR)
  end
end

function M.start()
  if not M.can_start() then
    return
  end
  local program, problem = M.find()
  if not program then
    if not has_reported_missing then
      has_reported_missing = true
      vim.notify("lexlight: " .. problem, vim.log.levels.WARN)
    end
    return
  end
  client_id = vim.lsp.start({
    name = "lexlight",
    cmd = { program, "lsp" },
    on_init = vim.schedule_wrap(M.on_change),
    on_exit = vim.schedule_wrap(exited),
    handlers = { ["lexlight/languagesChanged"] = M.on_change },
  }, {
    attach = false,
    reuse_client = function()
      return false
    end,
  })
  if not client_id then
    halted = ("%s could not be run. `:Lexlight restart` tries again."):format(program)
  end
end

function M.restart()
  local old = client_id and vim.lsp.get_client_by_id(client_id)
  client_id, halted, crashes, has_reported_missing = nil, nil, {}, false
  if old then
    -- It may be hung, and has nothing to save.
    old:stop(true)
  end
  M.start()
end

return M

--- The one server process: finding it, starting it, and starting it again when it dies.
local address = require("lexlight.address")
local connection = require("lexlight.connection")
local diagnostics = require("lexlight.diagnostics")
local paint = require("lexlight.paint")
local settings = require("lexlight.settings")
local sync = require("lexlight.sync")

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
  sync.detach_all()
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

--- A connection on which a request follows the edits that were made before it.
---@param program string
---@param dispatchers vim.lsp.rpc.Dispatchers
---@return lexlight.Connection
local function connect(program, dispatchers)
  local rpc = connection.start({ program, "lsp" }, dispatchers)
  local request = rpc.request
  function rpc.request(method, params, callback, no_longer_pending)
    params, callback = address.translate(method, params, callback)
    local document = params and params.textDocument and sync.document_at(params.textDocument.uri)
    if document then
      sync.flush(document)
    end
    return request(method, params, callback, no_longer_pending)
  end
  return rpc
end

--- Text and colours are this plugin's work, so Neovim is not told that the server takes and gives them.
---@param client vim.lsp.Client
local function take_over(client)
  local capabilities = assert(client.server_capabilities)
  capabilities.semanticTokensProvider = nil
  capabilities.textDocumentSync = { openClose = false, change = vim.lsp.protocol.TextDocumentSyncKind.None }
  vim.schedule(M.on_change)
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
    cmd = function(dispatchers)
      return connect(program, dispatchers)
    end,
    commands = address.commands,
    on_init = take_over,
    on_exit = vim.schedule_wrap(exited),
    handlers = {
      ["lexlight/languagesChanged"] = M.on_change,
      ["textDocument/publishDiagnostics"] = diagnostics.receive,
      ["workspace/semanticTokens/refresh"] = function()
        paint.start_over()
        return vim.NIL
      end,
    },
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
    old:stop(true)
  end
  sync.detach_all()
  M.start()
end

return M

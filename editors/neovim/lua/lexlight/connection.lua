--- JSON-RPC with the server process. Neovim's own hands over answers only through its main queue, so waiting for
--- one would run other plugins' callbacks in the middle of a keystroke. It also keeps JSON's null from 0.12 on.
local M = {}

local REQUEST_CANCELLED = -32800
local NULL_IS_NIL = { luanil = { object = true, array = true } }

---@alias lexlight.Answered fun(failure: lsp.ResponseError?, result: any, id: integer)

---@class lexlight.Connection: vim.lsp.rpc.PublicClient
---@field ask fun(method: string, params: table?, answered: lexlight.Answered): integer? Answers in a fast event.

--- Cuts the server's output into the bodies of messages.
---@param use fun(body: string)
---@return fun(failure: string?, chunk: string?)
local function reader(use)
  local chunks, size, needed = {}, 0, 0
  return function(_, chunk)
    table.insert(chunks, chunk or "")
    size = size + #(chunk or "")
    if size < needed then
      return
    end
    local text, at = table.concat(chunks), 1
    while true do
      local _, header_end, length = text:find("Content%-Length: (%d+)\r\n\r\n", at)
      local body_end = header_end and header_end + math.floor(tonumber(length) or 0) or #text + 1
      if not header_end or body_end > #text then
        chunks, size, needed = { text:sub(at) }, #text - at + 1, body_end - at + 1
        return
      end
      use(text:sub(header_end + 1, body_end))
      at = body_end + 1
    end
  end
end

---@param command string[]
---@param dispatchers vim.lsp.rpc.Dispatchers
---@return lexlight.Connection
function M.start(command, dispatchers)
  ---@type vim.SystemObj
  local process
  ---@type table<integer, lexlight.Answered?>
  local waiting = {}
  local last_id = 0

  ---@param message table
  ---@return boolean
  local function send(message)
    if process:is_closing() then
      return false
    end
    message.jsonrpc = "2.0"
    local body = vim.json.encode(message)
    process:write(("Content-Length: %d\r\n\r\n"):format(#body) .. body)
    return true
  end

  local dispatch = vim.schedule_wrap(function(message)
    if not message.id then
      return dispatchers.notification(message.method, message.params)
    end
    local result, failure = dispatchers.server_request(message.method, message.params)
    send({ id = message.id, error = failure, result = not failure and (result or vim.NIL) or nil })
  end)

  ---@param body string
  local function receive(body)
    local is_json, message = pcall(vim.json.decode, body, NULL_IS_NIL)
    if not is_json or type(message) ~= "table" then
      vim.lsp.log.error("lexlight", "not a message", body)
    elseif message.method then
      dispatch(message)
    else
      local answered = waiting[message.id]
      if answered then
        waiting[message.id] = nil
        answered(message.error, message.result, message.id)
      end
    end
  end

  process = vim.system(command, {
    stdin = true,
    stdout = reader(receive),
    stderr = function(_, text)
      if text then
        vim.lsp.log.error("lexlight", "stderr", text)
      end
    end,
    -- Out of reach of the terminal's signals. On Windows that would open a console.
    detach = vim.fn.has("win32") == 0,
  }, function(exit)
    dispatchers.on_exit(exit.code, exit.signal)
  end)

  local connection = {}

  function connection.ask(method, params, answered)
    last_id = last_id + 1
    if send({ id = last_id, method = method, params = params }) then
      waiting[last_id] = answered
      return last_id
    end
  end

  function connection.request(method, params, callback, no_longer_pending)
    local function answered(failure, result, id)
      if no_longer_pending then
        no_longer_pending(id)
      end
      if not failure or failure.code ~= REQUEST_CANCELLED then
        callback(failure, result, id)
      end
    end
    local id = connection.ask(method, params, vim.schedule_wrap(answered))
    return id ~= nil, id
  end

  function connection.notify(method, params)
    return send({ method = method, params = params })
  end

  function connection.is_closing()
    return process:is_closing()
  end

  function connection.terminate()
    process:kill("sigterm")
  end

  return connection
end

return M

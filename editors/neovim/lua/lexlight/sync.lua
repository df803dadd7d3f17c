--- Keeps the server's copy of each buffer current. Neovim's own way copies a table of all lines for each edit, and
--- sends a file in one piece. Here an edit costs its own size, and much text goes in slices, top first, with keys
--- and colours in between. Columns are bytes, which the server always takes from Neovim.
local address = require("lexlight.address")

local M = {}

local SLICE_BYTES = 256 * 1024
local PAUSE_MS = 3
--- Of a longer line only the changed part is sent.
local LONG_LINE_BYTES = 4096
--- More edits in one command, as from `:global`, are sent as one stretch of lines.
local MOST_QUEUED = 500

--- Some of a buffer's lines: all but the first `head` and the last `tail`. Edits inside it change neither number.
---@class lexlight.Stretch
---@field head integer
---@field tail integer

---@class lexlight.Document
---@field client vim.lsp.Client
---@field buffer integer
---@field uri string
---@field version integer
---@field edits integer How many there have been.
---@field changed_at number When a change was last made or sent, in milliseconds.
---@field line_count integer Of the buffer, at the last edit.
---@field server_line_count integer Once the server has the queue.
---@field queue lsp.TextDocumentContentChangeEvent[]
---@field unsent? lexlight.Stretch What is neither sent nor queued.
---@field cut_version integer The last version in which the server lacked some lines.
---@field long_line? { row: integer, text: string } The last change, if it was to one long line.
---@field is_scheduled? boolean

---@type table<integer, lexlight.Document?>
local documents = {}

--- Called with the lines of each edit, while the buffer is locked.
---@param _document lexlight.Document
---@param _edited lexlight.Stretch
function M.on_edit(_document, _edited) end

--- Called when a document was opened, sent in the background, or closed.
---@param _document lexlight.Document
function M.on_progress(_document) end

---@param buffer integer
---@return lexlight.Document?
function M.document(buffer)
  return documents[buffer]
end

---@param uri string?
---@return lexlight.Document?
function M.document_at(uri)
  for _, document in pairs(documents) do
    if document.uri == uri then
      return document
    end
  end
end

---@param one lexlight.Stretch?
---@param other lexlight.Stretch
---@return lexlight.Stretch
function M.union(one, other)
  return one and { head = math.min(one.head, other.head), tail = math.min(one.tail, other.tail) } or other
end

--- How many bytes are equal at the start of both texts or, if `from_end`, at their end. Whole characters only.
---@param old string
---@param new string
---@param most integer
---@param from_end boolean
---@return integer
local function shared_bytes(old, new, most, from_end)
  local count, step = 0, 65536
  local function part(text)
    return from_end and text:sub(-count - step, -count - 1) or text:sub(count + 1, count + step)
  end
  while step >= 1 do
    if count + step <= most and part(old) == part(new) then
      count = count + step
    else
      step = math.floor(step / 2)
    end
  end
  local function cuts_character(text)
    local byte = text:byte(from_end and -count or count + 1) or 0
    return byte >= 0x80 and byte < 0xC0
  end
  while count > 0 and (cuts_character(old) or cuts_character(new)) do
    count = count - 1
  end
  return count
end

---@param row integer
---@param old string
---@param new string
---@return lsp.TextDocumentContentChangeEvent
local function change_within_line(row, old, new)
  local shortest = math.min(#old, #new)
  local before = shared_bytes(old, new, shortest, false)
  local after = shared_bytes(old, new, shortest - before, true)
  return {
    range = { start = { line = row, character = before }, ["end"] = { line = row, character = #old - after } },
    text = new:sub(before + 1, #new - after),
  }
end

--- LSP ends a line at any CR, and Neovim does not. So one that is not part of a line end goes as a space.
---@param lines string[]
---@param line_end string
local function hide_stray_returns(lines, line_end)
  for index, line in ipairs(lines) do
    if line:find("\r", 1, true) then
      local is_crlf = line_end == "\n" and line:sub(-1) == "\r"
      lines[index] = is_crlf and line:sub(1, -2):gsub("\r", " ") .. "\r" or (line:gsub("\r", " "))
    end
  end
end

--- Moves the first slice of the unsent lines to the queue. It replaces all that the server has for those lines.
---@param document lexlight.Document
local function queue_slice(document)
  local buffer, unsent = document.buffer, assert(document.unsent)
  local old_end = document.server_line_count - unsent.tail
  local new_end = vim.api.nvim_buf_line_count(buffer) - unsent.tail
  local first, last = math.min(unsent.head, old_end, new_end), new_end
  local limit = vim.api.nvim_buf_get_offset(buffer, first) + SLICE_BYTES
  while last > first + 1 and vim.api.nvim_buf_get_offset(buffer, last) > limit do
    last = math.floor((first + last) / 2)
  end
  document.unsent = last < new_end and { head = last, tail = unsent.tail } or nil
  document.server_line_count = last + unsent.tail

  local lines = vim.api.nvim_buf_get_lines(buffer, first, last, true)
  local line_end = vim.bo[buffer].fileformat == "dos" and "\r\n" or "\n"
  hide_stray_returns(lines, line_end)
  local line, earlier = lines[1] or "", document.long_line
  local is_long = #lines == 1 and #line > LONG_LINE_BYTES and line:sub(-1) ~= "\r"
  document.long_line = is_long and { row = first, text = line } or nil
  if is_long and earlier and earlier.row == first and old_end == last then
    table.insert(document.queue, change_within_line(first, earlier.text, line))
  else
    table.insert(lines, "")
    table.insert(document.queue, {
      range = { start = { line = first, character = 0 }, ["end"] = { line = old_end, character = 0 } },
      text = table.concat(lines, line_end),
    })
  end
end

---@param document lexlight.Document
---@param method string
---@param params table
local function notify(document, method, params)
  ---@diagnostic disable-next-line: redundant-parameter
  document.client:notify(method, params, document.buffer) -- From 0.12, `LspNotify` needs the buffer.
end

--- Sends the queued edits, and one slice of the rest.
---@param document lexlight.Document
local function send(document)
  if document.unsent then
    queue_slice(document)
  end
  if #document.queue > 0 then
    local changes = document.queue
    document.queue, document.version = {}, document.version + 1
    document.changed_at = vim.uv.hrtime() / 1e6
    document.cut_version = document.unsent and document.version or document.cut_version
    notify(document, "textDocument/didChange", {
      textDocument = { uri = document.uri, version = document.version },
      contentChanges = changes,
    })
  end
end

---@param document lexlight.Document
local function send_soon(document)
  if document.is_scheduled then
    return
  end
  document.is_scheduled = true
  -- Neovim shows a frame only when it has nothing else to do, so there must be a real pause between slices.
  vim.uv.update_time()
  vim.defer_fn(function()
    document.is_scheduled = false
    if documents[document.buffer] == document then
      send(document)
      M.on_progress(document)
      if document.unsent then
        send_soon(document)
      end
    end
  end, PAUSE_MS)
end

--- Sends what is cheap to send, and says whether the server then has the first `rows` lines.
---@param document lexlight.Document
---@param rows integer
---@return boolean
function M.catch_up(document, rows)
  if #document.queue > 0 then
    send(document)
  end
  return not document.unsent or document.unsent.head >= rows
end

--- Sends everything, however long that takes.
---@param document lexlight.Document
function M.flush(document)
  repeat
    send(document)
  until not document.unsent
end

---@param document lexlight.Document
---@param stretch lexlight.Stretch
local function note_edit(document, stretch)
  document.edits, document.changed_at = document.edits + 1, vim.uv.hrtime() / 1e6
  document.line_count = vim.api.nvim_buf_line_count(document.buffer)
  local is_behind = document.unsent ~= nil or #document.queue >= MOST_QUEUED
  document.unsent = M.union(document.unsent, stretch)
  if not is_behind then
    queue_slice(document)
  end
  M.on_edit(document, stretch)
  send_soon(document)
end

--- For rows that may have changed without a report.
---@param document lexlight.Document
---@param first integer
---@param last integer The row after them.
function M.resend(document, first, last)
  if document.line_count == vim.api.nvim_buf_line_count(document.buffer) then
    note_edit(document, { head = first, tail = document.line_count - last })
  end
end

---@param buffer integer
function M.detach(buffer)
  local document = documents[buffer]
  if not document then
    return
  end
  documents[buffer] = nil
  local client = document.client
  if not client:is_stopped() then
    notify(document, "textDocument/didClose", { textDocument = { uri = document.uri } })
    if vim.lsp.buf_is_attached(buffer, client.id) then
      vim.lsp.buf_detach_client(buffer, client.id)
    end
  end
  M.on_progress(document)
end

function M.detach_all()
  for buffer in pairs(documents) do
    M.detach(buffer)
  end
end

---@param document lexlight.Document
local function follow(document)
  local buffer = document.buffer
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function(_, _, _, first, old_end, new_end)
      if documents[buffer] ~= document then
        return true
      end
      -- These differ when the buffer is or was empty: it then has a line that no edit reports.
      local tail = math.min(document.line_count - old_end, vim.api.nvim_buf_line_count(buffer) - new_end)
      note_edit(document, { head = first, tail = math.max(tail, 0) })
    end,
    on_reload = function()
      if documents[buffer] == document then
        note_edit(document, { head = 0, tail = 0 })
      end
    end,
    -- Reading the file again attaches it again.
    on_detach = function()
      if documents[buffer] == document then
        M.detach(buffer)
      end
    end,
  })
end

---@param client vim.lsp.Client
---@param buffer integer
---@param language_id string
function M.attach(client, buffer, language_id)
  local uri, old = address.uri(buffer), documents[buffer]
  if old and old.client == client and old.uri == uri and vim.lsp.buf_is_attached(buffer, client.id) then
    return
  end
  M.detach(buffer)
  ---@type lexlight.Document
  local document = {
    client = client,
    buffer = buffer,
    uri = uri,
    version = 1,
    edits = 0,
    changed_at = 0,
    line_count = vim.api.nvim_buf_line_count(buffer),
    server_line_count = 0,
    queue = {},
    unsent = { head = 0, tail = 0 },
    cut_version = 0,
  }
  documents[buffer] = document
  queue_slice(document)
  document.cut_version = document.unsent and 1 or 0
  notify(document, "textDocument/didOpen", {
    textDocument = { uri = uri, languageId = language_id, version = 1, text = table.remove(document.queue).text },
  })
  follow(document)
  M.on_progress(document)
  vim.lsp.buf_attach_client(buffer, client.id)
  send_soon(document)
end

return M

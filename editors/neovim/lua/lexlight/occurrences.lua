--- Highlights the other occurrences of the name under the cursor.
local sync = require("lexlight.sync")
local view = require("lexlight.view")

local M = {}

local REST_MS = 150

local group = vim.api.nvim_create_augroup("lexlight.occurrences", {})
local moves = 0

---@param one lsp.Position
---@param other lsp.Position
---@return boolean
local function is_before(one, other)
  return one.line < other.line or one.line == other.line and one.character < other.character
end

--- Those on and near the screen. A common name has thousands, and marking each would hold up the next key.
---@param buffer integer
---@param found lsp.DocumentHighlight[]
---@return lsp.DocumentHighlight[]
local function nearby(buffer, found)
  local ranges, near = view.ranges(buffer, view.of(vim.fn.win_findbuf(buffer))), {}
  for _, occurrence in ipairs(found) do
    local place = occurrence.range.start
    for _, range in ipairs(ranges) do
      if not is_before(place, range.start) and is_before(place, range["end"]) then
        table.insert(near, occurrence)
        break
      end
    end
  end
  return near
end

---@param event vim.api.keyset.create_autocmd.callback_args
local function highlight(event)
  local buffer = event.buf
  moves = moves + 1
  local move = moves
  local function is_current()
    return move == moves and buffer == vim.api.nvim_get_current_buf()
  end
  if event.event == "InsertEnter" or event.event == "BufLeave" then
    return vim.lsp.util.buf_clear_references(buffer)
  end
  vim.defer_fn(function()
    local document = sync.document(buffer)
    if not document or document.unsent or not is_current() then
      return
    end
    local position = vim.lsp.util.make_position_params(0, "utf-8")
    document.client:request("textDocument/documentHighlight", position, function(_, found)
      if is_current() then
        vim.lsp.util.buf_clear_references(buffer)
        vim.lsp.util.buf_highlight_references(buffer, found and #found > 1 and nearby(buffer, found) or {}, "utf-8")
      end
    end, buffer)
  end, REST_MS)
end

---@param buffer integer
function M.start(buffer)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.api.nvim_create_autocmd(
    { "CursorMoved", "TextChanged", "InsertEnter", "BufLeave" },
    { group = group, buffer = buffer, callback = highlight }
  )
end

---@param buffer integer
function M.stop(buffer)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.lsp.util.buf_clear_references(buffer)
end

return M

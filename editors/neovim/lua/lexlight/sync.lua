--- Attaching and detaching. Neovim 0.11 stops following a buffer for good if it is edited while it has no
--- client, as happens between two servers; for such a buffer the edits are passed on from here.
local M = {}

--- The listener that counts for each buffer. It must come after Neovim's own.
---@type table<integer, table?>
local listeners = {}

---@param client vim.lsp.Client
---@param buffer integer
function M.detach(client, buffer)
  if vim.lsp.buf_is_attached(buffer, client.id) then
    listeners[buffer] = nil
    vim.lsp.buf_detach_client(buffer, client.id)
  end
end

---@param client vim.lsp.Client
---@param buffer integer
local function follow(client, buffer)
  local listener = {}

  function listener.on_lines(_, _, tick, first, last, new_last)
    if listeners[buffer] ~= listener or client:is_stopped() or not vim.lsp.buf_is_attached(buffer, client.id) then
      return true
    end
    if vim.lsp.util.buf_versions[buffer] ~= tick then
      vim.lsp.util.buf_versions[buffer] = tick
      require("vim.lsp._changetracking").send_changes(buffer, first, last, new_last)
    end
  end

  -- Reading the file again attaches it again.
  function listener.on_detach()
    if listeners[buffer] == listener then
      M.detach(client, buffer)
    end
  end

  listeners[buffer] = listener
  vim.api.nvim_buf_attach(buffer, false, listener)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  if not vim.lsp.buf_is_attached(buffer, client.id) and vim.lsp.buf_attach_client(buffer, client.id) then
    if vim.fn.has("nvim-0.12") == 0 then
      follow(client, buffer)
    end
  end
end

return M

--- The URI under which the server knows a buffer. Neovim gives all unnamed buffers the same one, so each gets
--- that of an imaginary file in the current folder, where the project's languages are known.
local M = {}

local UNNAMED = "file://"
local EDIT = "lexlight.edit"

---@type table<integer, string?>
local invented = {}

---@param buffer integer
---@return string
function M.path(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  if name ~= "" then
    return name
  end
  local path = invented[buffer] or vim.fs.joinpath(vim.fn.getcwd(), ("[No Name %d]"):format(buffer))
  invented[buffer] = path
  return path
end

---@param buffer integer
---@return string
function M.uri(buffer)
  return vim.api.nvim_buf_get_name(buffer) == "" and vim.uri_from_fname(M.path(buffer)) or vim.uri_from_bufnr(buffer)
end

--- The URI that the buffer had while it was unnamed.
---@param buffer integer
---@return string?
function M.invented(buffer)
  local path = invented[buffer]
  return path and vim.uri_from_fname(path)
end

--- Neovim would apply an edit to a file of the imaginary name, so it becomes a command of the client's.
---@param actions lsp.CodeAction[]
---@param buffer integer
local function redirect_edits(actions, buffer)
  for _, action in ipairs(actions) do
    local edits = vim.tbl_get(action, "edit", "changes", M.uri(buffer))
    if edits then
      action.edit, action.command = nil, { title = action.title, command = EDIT, arguments = { buffer, edits } }
    end
  end
end

M.commands = {
  [EDIT] = function(command)
    vim.lsp.util.apply_text_edits(command.arguments[2], command.arguments[1], "utf-8")
  end,
}

--- Turns a request that Neovim makes for an unnamed buffer into one that the server can answer.
---@param method string
---@param params table?
---@param callback function
---@return table? params
---@return function callback
function M.translate(method, params, callback)
  if not params or vim.tbl_get(params, "textDocument", "uri") ~= UNNAMED then
    return params, callback
  end
  local buffer = vim.api.nvim_get_current_buf()
  local function answered(failure, result, id)
    if method == "textDocument/codeAction" and vim.api.nvim_buf_is_valid(buffer) then
      redirect_edits(result or {}, buffer)
    end
    callback(failure, result, id)
  end
  return vim.tbl_extend("force", params, { textDocument = { uri = M.uri(buffer) } }), answered
end

return M

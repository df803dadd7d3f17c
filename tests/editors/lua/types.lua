--- Type-checks the Lua files of the folder that is the first argument, by asking EmmyLua's language server.
local PATIENCE_MS = 300000

local root = vim.fs.normalize(vim.fn.fnamemodify(arg[1], ":p"))
local id = assert(vim.lsp.start({ cmd = { "emmylua_ls" }, root_dir = root }, { attach = false }))
local client = assert(vim.lsp.get_client_by_id(id))

---@param path string
---@param text? string
---@return lsp.Diagnostic[]
local function faults(path, text)
  local document = { uri = vim.uri_from_fname(path), languageId = "lua", version = 1, text = text }
  if text then
    client:notify("textDocument/didOpen", { textDocument = document })
  end
  local reply = client:request_sync("textDocument/diagnostic", { textDocument = { uri = document.uri } }, PATIENCE_MS)
  return vim.tbl_filter(function(item)
    return item.severity <= vim.lsp.protocol.DiagnosticSeverity.Warning
  end, assert(reply and reply.result, "the checker did not answer").items)
end

-- A planted fault shows that the checker has read Neovim's types.
local function finds_planted_fault()
  local found = client.initialized and faults(root .. "/planted.lua", 'vim.api.nvim_buf_get_name("one")\n') or {}
  return #found == 1 and found[1].code == "param-type-mismatch"
end
assert(vim.wait(PATIENCE_MS, finds_planted_fault, 500), "the checker misses a planted fault")

local count = 0
for _, path in ipairs(vim.fn.globpath(root, "**/*.lua", false, true)) do
  for _, fault in ipairs(faults(path)) do
    count = count + 1
    io.write(("%s:%d: %s [%s]\n"):format(path, fault.range.start.line + 1, fault.message, fault.code))
  end
end
client:stop(true)
vim.cmd.cquit({ count = math.min(count, 1) })

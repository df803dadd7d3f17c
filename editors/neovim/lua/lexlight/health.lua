--- `:checkhealth lexlight`.
local grammars = require("lexlight.grammars")
local server = require("lexlight.server")
local settings = require("lexlight.settings")

local M = {}

local PATIENCE_MS = 20000

local function check_settings()
  vim.health.start("Settings")
  local valid, mistakes = settings.read()
  for _, mistake in ipairs(mistakes) do
    vim.health.error(mistake, ":help lexlight-settings")
  end
  vim.health.ok("built-in languages in use: " .. vim.inspect(valid.built_in or false))
  vim.health.info("your own grammars go in .lexlight/ of a project, or in " .. grammars.user_folder())
end

---@param program string
---@param argument string
---@return string? output
local function run(program, argument)
  local ran, result = pcall(function()
    return vim.system({ program, argument }, { text = true }):wait(PATIENCE_MS)
  end)
  if ran and result.code == 0 then
    return vim.trim(result.stdout or "")
  end
  vim.health.error(("`%s %s` failed: %s"):format(program, argument, ran and result.stderr or result))
end

local function check_server()
  vim.health.start("Server")
  local program, problem = server.find()
  if not program then
    return vim.health.error(problem --[[@as string]], ":help lexlight-install")
  end
  local version = run(program, "--version")
  if not version then
    return
  end
  vim.health.ok(("%s at %s"):format(version, program))
  local halted = server.halted()
  if halted then
    vim.health.warn(halted)
  else
    vim.health.ok(server.client() and "running" or "not running: it starts when an open file may have a grammar")
  end
  vim.health.info("languages in the current folder:\n" .. (run(program, "languages") or ""))
end

local function check_buffers()
  local client = server.client()
  if not client or not next(client.attached_buffers) then
    return
  end
  vim.health.start("Buffers")
  for buffer in pairs(client.attached_buffers) do
    local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":~:.")
    vim.health.ok(("%s: %s"):format(name, vim.b[buffer].lexlight_language))
    for _, other in ipairs(vim.lsp.get_clients({ bufnr = buffer, method = "textDocument/semanticTokens/full" })) do
      if other ~= client then
        vim.health.warn(("%s also colours %s"):format(other.name, name), "`:Lexlight disable` there leaves it alone")
      end
    end
  end
end

function M.check()
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("Neovim 0.11 or later is needed")
  end
  check_settings()
  check_server()
  check_buffers()
end

return M

-- Start-up only registers a command and an autocommand; the rest loads after the first file is shown.

if vim.g.loaded_lexlight then
  return
end
vim.g.loaded_lexlight = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("lexlight: Neovim 0.11 or later is needed", vim.log.levels.WARN)
  return
end

-- A plugin manager that clones the whole repository adds only its top folder; sourcing this file does the rest.
local folder = vim.fn.fnamemodify(assert(debug.getinfo(1, "S")).source:sub(2), ":p:h:h")
if #vim.api.nvim_get_runtime_file("lua/lexlight/buffers.lua", false) == 0 then
  vim.opt.runtimepath:append(vim.fn.escape(folder, ","))
end

vim.filetype.add({ extension = { lexl = "lexl" } })

vim.api.nvim_create_user_command("Lexlight", function(command)
  require("lexlight.commands").run(command.fargs)
end, {
  desc = "Inspect tokens, choose a language, or restart the server",
  nargs = "*",
  bar = true,
  complete = function(lead, line, column)
    return require("lexlight.commands").complete(lead, line:sub(1, column))
  end,
})

--- The buffers that have had an event since the server was last asked.
---@type table<integer, true>
local touched = {}

---@param buffer integer
local function consider(buffer)
  if not next(touched) then
    vim.schedule(function()
      local buffers = vim.tbl_keys(touched)
      touched = {}
      require("lexlight.buffers").consider(buffers)
    end)
  end
  touched[buffer] = true
end

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile", "BufFilePost", "BufWritePost", "FileType" }, {
  group = vim.api.nvim_create_augroup("lexlight", {}),
  desc = "Give the buffer to lexlight if a grammar claims it",
  callback = function(event)
    consider(event.buf)
  end,
})

-- A plugin manager may load this file after some buffers.
for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
  if vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_buf_get_name(buffer) ~= "" then
    consider(buffer)
  end
end

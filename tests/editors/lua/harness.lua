--- Runs each test against a fresh headless Neovim, in a folder and a home of its own.
local M = {}

local PATIENCE_MS = tonumber(vim.env.LEXLIGHT_PATIENCE_MS) or 120000

M.root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h")
M.server = assert(vim.env.LEXLIGHT, "LEXLIGHT must name the server")

---@param name string
---@return string
function M.sample(name)
  return table.concat(vim.fn.readfile(M.root .. "/tests/editors/samples/" .. name, "b"), "\n")
end

---@class Editor
---@field folder string
---@field channel integer?
---@field screen Screen?
local Editor = {}
Editor.__index = Editor

---@param name string
---@param text string
---@param mode? string Permissions, such as `rwx------`.
function Editor:write(name, text, mode)
  local path = vim.fs.joinpath(self.folder, name)
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  vim.fn.writefile(vim.split(text, "\n"), path, "b")
  vim.fn.setfperm(path, mode or "rw-------")
end

--- The editor's PATH holds only the folder `bin`, where the server is unless the test has put something there.
---@param arguments string[]
function Editor:start(arguments)
  local bin = self.folder .. "/bin"
  if vim.fn.isdirectory(bin) == 0 then
    vim.fn.mkdir(bin)
    assert(vim.uv.fs_symlink(M.server, bin .. "/lexlight"))
  end
  local keep_messages = "lua _G.messages = {}; vim.notify = function(text) table.insert(_G.messages, text) end"
  local command = { vim.v.progpath, "--clean", "--embed", "--headless", "-n", "--cmd", keep_messages }
  self.channel = vim.fn.jobstart(vim.list_extend(command, arguments), {
    rpc = true,
    cwd = self.folder,
    clear_env = true,
    env = { HOME = self.folder .. "/home", PATH = bin, LANG = "C.UTF-8", VIMRUNTIME = vim.env.VIMRUNTIME },
  })
end

--- Uses a copy of the plugin, so that it cannot find a server in this clone.
---@param ... string
function Editor:start_with_plugin(...)
  M.equal(0, vim.system({ "cp", "-R", M.root .. "/editors/neovim", self.folder .. "/plugin" }):wait().code)
  self:start({ "--cmd", "set runtimepath^=" .. self.folder .. "/plugin", ... })
end

---@return Screen
function Editor:attach_screen()
  self.screen = require("screen").attach(self:eval("v:servername"))
  return self.screen
end

function Editor:stop()
  if self.screen then
    self.screen:close()
  end
  if self.channel then
    vim.fn.jobstop(self.channel)
    vim.fn.jobwait({ self.channel }, PATIENCE_MS)
  end
end

--- One that is not started yet.
---@return Editor
function M.editor()
  local editor = setmetatable({ folder = vim.fn.tempname() }, Editor)
  vim.fn.mkdir(editor.folder .. "/home", "p")
  return editor
end

--- Calls a function in the editor. It cannot use this side's variables, so those go as arguments.
---@param action function
---@return any
function Editor:call(action, ...)
  local run = "return loadstring((...))(select(2, ...))"
  local result = vim.rpcrequest(assert(self.channel), "nvim_exec_lua", run, { string.dump(action), ... })
  if result ~= vim.NIL then
    return result
  end
end

---@param command string
function Editor:command(command)
  vim.rpcrequest(assert(self.channel), "nvim_command", command)
end

---@param expression string
---@return any
function Editor:eval(expression)
  return vim.rpcrequest(assert(self.channel), "nvim_eval", expression)
end

---@param keys string
function Editor:type(keys)
  self:call(function(typed)
    vim.api.nvim_feedkeys(vim.keycode(typed), "tx", false)
  end, keys)
end

--- Waits until `observe` gives `expected`.
---@param expected any
---@param observe fun(): any
function M.eventually(expected, observe)
  local seen
  local function arrived()
    seen = observe()
    return vim.deep_equal(seen, expected)
  end
  if not vim.wait(PATIENCE_MS, arrived, 20) then
    error(debug.traceback(("expected %s, saw %s"):format(vim.inspect(expected), vim.inspect(seen))), 0)
  end
end

---@param expected any
---@param seen any
function M.equal(expected, seen)
  assert(vim.deep_equal(expected, seen), ("expected %s, saw %s"):format(vim.inspect(expected), vim.inspect(seen)))
end

---@param expression string
---@param expected any
function Editor:expect(expression, expected)
  M.eventually(expected, function()
    return self:eval(expression)
  end)
end

--- Waits until the topmost highlight on the first `text` covers just that text and is `group`, such as `keyword`
--- for `@lsp.type.keyword.c`. With no group, waits until there is none.
---@param text string
---@param group string?
function Editor:expect_colour(text, group)
  local function painted(wanted)
    local row, column = unpack(vim.fn.searchpos("\\C\\V" .. vim.fn.escape(wanted, "\\"), "cnw"))
    assert(row > 0, wanted .. " is not in the buffer")
    vim.cmd.redraw()
    local marks = vim.inspect_pos(0, row - 1, column - 1).semantic_tokens
    table.sort(marks, function(a, b)
      return a.opts.priority > b.opts.priority
    end)
    local top = marks[1]
    return top
      and {
        text = vim.fn.getline(row):sub(top.col + 1, top.end_col),
        group = top.opts.hl_group:match("^@lsp%.type%a*%.(%w+)") or top.opts.hl_group,
      }
  end
  M.eventually(group and { text = text, group = group }, function()
    return self:call(painted, text)
  end)
end

--- Waits until the underlined texts and their messages are exactly these.
---@param expected string[][]
function Editor:expect_squiggles(expected)
  local function underlined()
    local squiggles = {}
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true, type = "highlight" })) do
      local row, column, details = mark[2], mark[3], mark[4] or {}
      if vim.startswith(details.hl_group or "", "DiagnosticUnderline") then
        -- An edit can turn a mark inside out, until the server has answered.
        local is_sound, text = pcall(vim.api.nvim_buf_get_text, 0, row, column, details.end_row, details.end_col, {})
        local diagnostic = vim.diagnostic.get(0, { lnum = row })[1]
        table.insert(squiggles, { is_sound and table.concat(text, "\n"), diagnostic and diagnostic.message })
      end
    end
    return squiggles
  end
  M.eventually(expected, function()
    return self:call(underlined)
  end)
end

local passed, failed = 0, 0

---@param name string
---@param body fun(editor: Editor)
function M.test(name, body)
  if not name:find(vim.env.LEXLIGHT_ONLY or "", 1, true) then
    return
  end
  local editor = M.editor()
  local ok, failure = xpcall(function()
    body(editor)
    M.equal("", editor:eval("v:errmsg"))
  end, debug.traceback)
  io.write(ok and "ok      " or "FAILED  ", name, "\n")
  if ok then
    passed = passed + 1
  else
    failed = failed + 1
    local _, messages = pcall(editor.eval, editor, "[execute('messages'), luaeval('_G.messages')]")
    io.write(tostring(failure), "\nmessages: ", vim.inspect(messages), "\n")
  end
  io.flush()
  editor:stop()
end

function M.finish()
  io.write(("%d passed, %d failed\n"):format(passed, failed))
  vim.cmd.cquit({ count = (failed > 0 or passed == 0) and 1 or 0 })
end

return M

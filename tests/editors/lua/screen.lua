--- A user interface for a running Neovim: it sends keys as a keyboard does, and keeps what each frame shows.
local M = {}

M.WIDTH, M.HEIGHT = 120, 50

---@class Cell
---@field text string
---@field look table The attributes of `hl_attr_define`.

---@class Screen
---@field pipe uv.uv_pipe_t
---@field rows Cell[][]
---@field looks table<integer, table>
---@field replies table<integer, function>
---@field last_id integer
---@field watchers table<function, true> Called after each frame.
local Screen = {}
Screen.__index = Screen

local EVENTS = {}

function EVENTS.hl_attr_define(screen, id, attributes)
  screen.looks[id] = attributes
end

function EVENTS.grid_clear(screen)
  for row = 1, M.HEIGHT do
    screen.rows[row] = {}
    for column = 1, M.WIDTH do
      screen.rows[row][column] = { text = " ", look = {} }
    end
  end
end

function EVENTS.grid_line(screen, _, row, column, cells)
  local look
  for _, cell in ipairs(cells) do
    look = screen.looks[cell[2]] or cell[2] and {} or look
    for _ = 1, cell[3] or 1 do
      column = column + 1
      -- One byte a cell, so that a place in a row's text is a column.
      screen.rows[row + 1][column] = { text = #cell[1] == 1 and cell[1] or "?", look = look }
    end
  end
end

function EVENTS.grid_scroll(screen, _, top, bottom, left, right, by)
  local first, last, step = top + 1, bottom - by, 1
  if by < 0 then
    first, last, step = bottom, top + 1 - by, -1
  end
  for row = first, last, step do
    for column = left + 1, right do
      screen.rows[row][column] = screen.rows[row + by][column]
    end
  end
end

function EVENTS.flush(screen)
  for watcher in pairs(screen.watchers) do
    watcher()
  end
end

local RESPONSE = 1

---@param message any[]
function Screen:receive(message)
  if message[1] == RESPONSE then
    return self.replies[message[2]]()
  end
  for _, batch in ipairs(message[2] == "redraw" and message[3] or {}) do
    local handle = EVENTS[batch[1]]
    for index = 2, handle and #batch or 0 do
      handle(self, unpack(batch[index]))
    end
  end
end

---@param method string
---@param arguments any[]
---@param done? fun()
function Screen:send(method, arguments, done)
  self.last_id = self.last_id + 1
  self.replies[self.last_id] = done or function() end
  self.pipe:write(vim.mpack.encode({ 0, self.last_id, method, arguments }))
end

---@param keys string
function Screen:press(keys)
  self:send("nvim_input", { keys })
end

--- How the first `text` on screen looks, `offset` cells from its start. Nothing if it is not shown.
---@param text string
---@param offset? integer
---@return table?
function Screen:look(text, offset)
  -- The last row echoes commands.
  for row = 1, M.HEIGHT - 1 do
    local cells, characters = self.rows[row], {}
    for column, cell in ipairs(cells) do
      characters[column] = cell.text
    end
    local at = table.concat(characters):find(text, 1, true)
    if at then
      return cells[at + (offset or 0)].look
    end
  end
end

--- The text's colour there, or 0 for the default.
---@param text string
---@param offset? integer
---@return integer?
function Screen:colour(text, offset)
  local look = self:look(text, offset)
  return look and (look.foreground or 0)
end

function Screen:close()
  self.pipe:close()
end

---@param address string Where the editor listens.
---@return Screen
function M.attach(address)
  local screen = { pipe = vim.uv.new_pipe(), rows = {}, looks = {}, replies = {}, last_id = 0, watchers = {} }
  setmetatable(screen, Screen)
  EVENTS.grid_clear(screen)
  local unpack_next, is_attached = vim.mpack.Unpacker(), false
  screen.pipe:connect(address, function(failure)
    assert(not failure, failure)
    screen.pipe:read_start(function(_, bytes)
      local at = 1
      while bytes and at <= #bytes do
        local message
        message, at = unpack_next(bytes, at)
        if message then
          screen:receive(message)
        end
      end
    end)
    screen:send("nvim_ui_attach", { M.WIDTH, M.HEIGHT, { ext_linegrid = true, rgb = true } }, function()
      is_attached = true
    end)
  end)
  assert(vim.wait(120000, function()
    return is_attached
  end, 1))
  return screen
end

return M

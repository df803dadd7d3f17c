--- Paints what is visible. Just before a redraw it asks the server and waits a moment for the answer, so that a
--- key and its colour come in one frame. If the answer is late, the old marks stay, moving with their text.
local groups = require("lexlight.groups")
local spans = require("lexlight.spans")
local sync = require("lexlight.sync")
local view = require("lexlight.view")

local M = {}

--- The longest that a redraw is held back.
local WAIT_MS = 10
--- After this long without an answer, edited lines lose their colours, which may be wrong.
local OVERDUE_MS = 1000

-- `:Inspect` knows semantic tokens by this prefix.
local namespace = vim.api.nvim_create_namespace("nvim.lsp.semantic_tokens:lexlight")
local overdue_timer = assert(vim.uv.new_timer())

--- All that the marks of a buffer depend on.
---@class lexlight.Scene
---@field edits integer
---@field is_whole boolean Whether the server had all of the text.
---@field filetype string
---@field generation integer
---@field views lexlight.View[]

---@class lexlight.Canvas
---@field document lexlight.Document
---@field scene? lexlight.Scene The last that was asked about.
---@field question? lexlight.Question That question, until its answer is used. There is never a second.
---@field edited? lexlight.Stretch The lines edited since the last painting.

---@type table<integer, lexlight.Canvas?>
local canvases = {}
--- Counts the changes of grammars and colour schemes.
local generation = 0
local is_scheduled = false

---@param canvas lexlight.Canvas
---@param question lexlight.Question
local function paint(canvas, question)
  local buffer = canvas.document.buffer
  local filetype, lowest = vim.bo[buffer].filetype, vim.hl.priorities.semantic_tokens
  -- A mark goes with its text, and undo must not bring it back.
  local mark = { strict = false, invalidate = true, undo_restore = false }
  ---@type table<lexlight.Style, { ids: integer[], is_prose: boolean }?>
  local looks = {}
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  spans.each(question, function(row, from, to, style)
    local look = looks[style]
      or {
        ids = vim.tbl_map(vim.api.nvim_get_hl_id_by_name, groups.of(style, filetype)),
        is_prose = groups.is_prose(style),
      }
    looks[style] = look
    mark.end_col, mark.spell = to, look.is_prose
    for layer, id in ipairs(look.ids) do
      mark.hl_group, mark.priority = id, lowest + layer - 1
      vim.api.nvim_buf_set_extmark(buffer, namespace, row, from, mark)
    end
  end)
  canvas.edited = nil
  -- While a search is typed, Neovim does not redraw by itself.
  if vim.fn.getcmdtype():find("[/?]") then
    vim.cmd.redraw()
  end
end

--- Uses the answer to the open question, if it has come.
---@param canvas lexlight.Canvas
local function collect(canvas)
  local question, document, edited = canvas.question, canvas.document, canvas.edited
  if question and question.answer then
    canvas.question = nil
    if assert(canvas.scene).edits == document.edits then
      paint(canvas, question)
    end
  elseif question and edited and spans.age(question) >= OVERDUE_MS then
    vim.api.nvim_buf_clear_namespace(document.buffer, namespace, edited.head, document.line_count - edited.tail)
    canvas.edited = nil
  end
end

---@type fun()
local update_soon

--- Asks about what the windows show, unless that is painted or asked already.
---@param canvas lexlight.Canvas
---@param windows integer[]
local function ask(canvas, windows)
  local document = canvas.document
  local scene = {
    edits = document.edits,
    is_whole = not document.unsent,
    filetype = vim.bo[document.buffer].filetype,
    generation = generation,
    views = view.of(windows),
  }
  if vim.deep_equal(scene, canvas.scene) then
    return
  end
  local ranges, rows = view.ranges(document.buffer, scene.views)
  if sync.catch_up(document, rows) then
    canvas.scene, canvas.question = scene, spans.ask(document, ranges, update_soon)
    overdue_timer:start(OVERDUE_MS + WAIT_MS, 0, update_soon)
  end
end

--- Brings the marks of the buffers on screen up to date.
---@param wait_ms number
local function update(wait_ms)
  ---@type table<lexlight.Canvas, integer[]>
  local shown = {}
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local canvas = canvases[vim.api.nvim_win_get_buf(window)]
    if canvas then
      shown[canvas] = vim.list_extend(shown[canvas] or {}, { window })
    end
  end
  for canvas, windows in pairs(shown) do
    collect(canvas)
    if not canvas.question then
      ask(canvas, windows)
    end
  end
  for canvas in pairs(shown) do
    if canvas.question and spans.wait(canvas.question, wait_ms) then
      collect(canvas)
    end
  end
end

function update_soon()
  if not is_scheduled then
    is_scheduled = true
    vim.schedule(function()
      is_scheduled = false
      update(0)
    end)
  end
end

--- The colours may have changed, though no text has.
function M.start_over()
  generation = generation + 1
  update_soon()
end

---@param buffer integer
function M.clear(buffer)
  if not canvases[buffer] and vim.api.nvim_buf_is_valid(buffer) then
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  end
end

function sync.on_edit(document, edited)
  local canvas = canvases[document.buffer]
  if canvas then
    canvas.edited = sync.union(canvas.edited, edited)
  end
end

function sync.on_progress(document)
  local buffer = document.buffer
  if sync.document(buffer) == document then
    canvases[buffer] = canvases[buffer] or { document = document }
    update_soon()
  else
    canvases[buffer] = nil
    -- Until then the colours bridge a restart of the server.
    vim.defer_fn(function()
      M.clear(buffer)
    end, OVERDUE_MS)
  end
end

local group = vim.api.nvim_create_augroup("lexlight.paint", {})

-- `SafeState` is the last event before most redraws. It is left out during completion.
vim.api.nvim_create_autocmd({ "SafeState", "TextChangedI", "TextChangedP", "WinScrolled" }, {
  group = group,
  desc = "Paint what is about to be shown",
  callback = function()
    update(WAIT_MS)
  end,
})

vim.api.nvim_create_autocmd("ColorScheme", { group = group, desc = "Choose groups anew", callback = M.start_over })

--- By window, the rows of its last redraw.
---@type table<integer, string?>
local drawn = {}

-- For the changes that no event announces, such as a fold that a search opens.
vim.api.nvim_set_decoration_provider(namespace, {
  on_win = function(_, window, buffer, top, bottom)
    local rows = canvases[buffer] and ("%d %d %d"):format(buffer, top, bottom)
    if rows and rows ~= drawn[window] then
      update_soon()
    end
    drawn[window] = rows
    return false
  end,
})

return M

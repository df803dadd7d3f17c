--- Which parts of a buffer its windows show.
local M = {}

--- Lines above and below a window that are painted too, so that scrolling does not depend on a prompt server.
local MARGIN = 25
--- Of a longer line only the columns on screen are painted.
local LONG_LINE_BYTES = 500
local MOST_BYTES_PER_CELL = 4

--- What decides the text that a window shows. Rows count from 0, and a run ends before its second number.
---@class lexlight.View
---@field window integer
---@field top integer
---@field bottom integer
---@field runs [integer, integer][] The rows outside closed folds, and the first of each fold.
---@field skipped integer Cells left out of the top line or, without 'wrap', of every line.
---@field cells integer The most that one line can take.
---@field wraps boolean

---@param window integer
---@return lexlight.View
local function of_current(window)
  local top, bottom = vim.fn.line("w0") - 1, vim.fn.line("w$")
  -- A last line that does not fit is still shown in part.
  bottom = math.min(math.max(bottom, top) + 1, vim.fn.line("$"))
  local runs, start, row = {}, math.max(top - MARGIN, 0), top
  while row < bottom do
    local fold_end = vim.fn.foldclosedend(row + 1)
    if fold_end > row + 1 then
      table.insert(runs, { start, row + 1 })
      start = fold_end
    end
    row = math.max(row + 1, fold_end)
  end
  table.insert(runs, { start, math.min(row + MARGIN, vim.fn.line("$")) })
  local place, wraps = vim.fn.winsaveview(), vim.wo.wrap
  return {
    window = window,
    top = top,
    bottom = bottom,
    runs = runs,
    skipped = wraps and place.skipcol or place.leftcol,
    cells = vim.api.nvim_win_get_width(0) * (wraps and vim.api.nvim_win_get_height(0) or 1),
    wraps = wraps,
  }
end

--- Cheap enough to be asked before each redraw.
---@param windows integer[]
---@return lexlight.View[]
function M.of(windows)
  return vim.tbl_map(function(window)
    local view
    vim.api.nvim_win_call(window, function()
      view = of_current(window)
    end)
    return view
  end, windows)
end

---@param start_row integer
---@param start_column integer
---@param end_row integer
---@param end_column integer
---@return lsp.Range
function M.range(start_row, start_column, end_row, end_column)
  local start = { line = start_row, character = start_column }
  return { start = start, ["end"] = { line = end_row, character = end_column } }
end

---@param buffer integer
---@param view lexlight.View
---@param row integer
---@return lsp.Range
local function shown_columns(buffer, view, row)
  local skipped = (row == view.top or not view.wraps) and view.skipped or 0
  local from = skipped > 0 and math.max(vim.fn.virtcol2col(view.window, row + 1, skipped) - 1, 0) or 0
  local text = vim.api.nvim_buf_get_text(buffer, row, from, row, from + view.cells * MOST_BYTES_PER_CELL, {})[1] or ""
  local length = vim.fn.byteidx((text:gsub("%z", " ")), view.cells + 1)
  return M.range(row, from, row, from + (length < 0 and #text or length))
end

--- The ranges to paint. They do not overlap, except on a long line that several windows show.
---@param buffer integer
---@param views lexlight.View[]
---@return lsp.Range[] ranges
---@return integer rows How many lines from the top they need.
function M.ranges(buffer, views)
  local ranges, taken, rows = {}, {}, 0
  for _, view in ipairs(views) do
    for _, run in ipairs(view.runs) do
      ---@type lsp.Range?
      local growing
      local offset = vim.api.nvim_buf_get_offset(buffer, run[1])
      for row = run[1], run[2] - 1 do
        local next_offset = vim.api.nvim_buf_get_offset(buffer, row + 1)
        if next_offset - offset > LONG_LINE_BYTES then
          growing = nil
          if row >= view.top and row < view.bottom then
            table.insert(ranges, shown_columns(buffer, view, row))
          end
        elseif taken[row] then
          growing = nil
        elseif growing then
          growing["end"].line = row + 1
        else
          growing = M.range(row, 0, row + 1, 0)
          table.insert(ranges, growing)
        end
        taken[row], offset, rows = true, next_offset, math.max(rows, row + 1)
      end
    end
  end
  return ranges, rows
end

return M

--- Shows the server's diagnostics once typing rests. Neovim's own handler runs at once and reads every line of
--- the buffer, and placing a thousand squiggles takes longer than a frame.
local sync = require("lexlight.sync")

local M = {}

local REST_MS = 150
--- Where showing them is slow, the rest must be this many times as long, so that a key seldom has to wait.
local REST_PER_COST = 20
local LONGEST_REST_MS = 1000
--- Of more, only those near a window are drawn, since each drawn one adds to the cost of every key.
local MOST_DRAWN = 100
local NEAR_LINES = 100
local UNDRAWN = { underline = false, signs = false, virtual_text = false, virtual_lines = false }

---@class lexlight.Report
---@field waiting? lsp.PublishDiagnosticsParams The latest that has not been shown.
---@field cost_ms number Of showing the last.
---@field drawn? [integer, integer][] The stretches of lines that have their squiggles, if not all do.

---@type table<lexlight.Document, lexlight.Report?>
local reports = setmetatable({}, { __mode = "k" })

---@return number
local function now()
  return vim.uv.hrtime() / 1e6
end

---@param diagnostic lsp.Diagnostic
---@return vim.Diagnostic
local function convert(diagnostic)
  local start, finish = diagnostic.range.start, diagnostic.range["end"]
  return {
    lnum = start.line,
    col = start.character,
    end_lnum = finish.line,
    end_col = finish.character,
    severity = diagnostic.severity,
    message = diagnostic.message,
    source = diagnostic.source,
    code = diagnostic.code,
    user_data = { lsp = diagnostic },
  }
end

---@param stretches [integer, integer][]
---@param first integer
---@param last integer
---@return boolean
local function covers(stretches, first, last)
  for _, stretch in ipairs(stretches) do
    if stretch[1] <= first and last <= stretch[2] then
      return true
    end
  end
  return false
end

--- Draws the diagnostics near the buffer's windows, unless that is done.
---@param document lexlight.Document
---@param report lexlight.Report
local function draw_near_windows(document, report)
  local namespace, buffer = vim.lsp.diagnostic.get_namespace(document.client.id, false), document.buffer
  local is_put_off = vim.fn.mode() == "i" and not assert(vim.diagnostic.config()).update_in_insert
  if not report.drawn or report.waiting or is_put_off then
    return
  end
  local wanted, is_done = {}, true
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    local first, last = vim.fn.line("w0", window), vim.fn.line("w$", window)
    is_done = is_done and covers(report.drawn, first, last)
    table.insert(wanted, { first - NEAR_LINES, last + NEAR_LINES })
  end
  if not is_done then
    report.drawn = wanted
    local line_count = vim.api.nvim_buf_line_count(buffer)
    local near = vim.tbl_filter(function(diagnostic)
      return diagnostic.lnum < line_count and covers(wanted, diagnostic.lnum + 1, diagnostic.lnum + 1)
    end, vim.diagnostic.get(buffer, { namespace = namespace }))
    vim.diagnostic.show(namespace, buffer, near)
  end
end

---@param document lexlight.Document
---@param report lexlight.Report
---@param diagnostics lsp.Diagnostic[]
local function show(document, report, diagnostics)
  local namespace, buffer = vim.lsp.diagnostic.get_namespace(document.client.id, false), document.buffer
  report.drawn = #diagnostics > MOST_DRAWN and {} or nil
  if #diagnostics > 0 then
    vim.diagnostic.set(namespace, buffer, vim.tbl_map(convert, diagnostics), report.drawn and UNDRAWN)
    draw_near_windows(document, report)
  elseif next(vim.diagnostic.count(buffer, { namespace = namespace })) then
    vim.diagnostic.reset(namespace, buffer)
  end
end

---@param document lexlight.Document
---@param report lexlight.Report
local function show_at_rest(document, report)
  local waiting = report.waiting
  if not waiting or sync.document(document.buffer) ~= document then
    return
  end
  local rest = math.min(math.max(REST_MS, REST_PER_COST * report.cost_ms), LONGEST_REST_MS)
  -- Errors in a part of the text may come from the cut. They hold only if the server does not take them back.
  if #waiting.diagnostics > 0 and (waiting.version or math.huge) <= document.cut_version then
    rest = LONGEST_REST_MS
  end
  local left = document.unsent and REST_MS or document.changed_at + rest - now()
  if left > 0 then
    vim.defer_fn(function()
      show_at_rest(document, report)
    end, math.ceil(math.min(left, REST_MS)))
  else
    local start = now()
    report.waiting = nil
    show(document, report, waiting.diagnostics)
    report.cost_ms = now() - start
  end
end

---@param failure lsp.ResponseError?
---@param params lsp.PublishDiagnosticsParams
---@param context lsp.HandlerContext
function M.receive(failure, params, context)
  local document = sync.document_at(params.uri)
  if document then
    local report = reports[document] or { cost_ms = 0 }
    local is_timed = report.waiting ~= nil
    reports[document], report.waiting = report, params
    if not is_timed then
      show_at_rest(document, report)
    end
  elseif not params.version then
    -- A broken grammar that is not open. With a version, it would be a document that has just been closed.
    vim.lsp.diagnostic.on_publish_diagnostics(failure, params, context)
  end
end

vim.api.nvim_create_autocmd({ "WinScrolled", "BufWinEnter", "InsertLeave" }, {
  group = vim.api.nvim_create_augroup("lexlight.diagnostics", {}),
  desc = "Draw the squiggles that have come into view",
  -- Scheduled, so as to follow Neovim's own drawing at the end of Insert mode.
  callback = vim.schedule_wrap(function()
    for document, report in pairs(reports) do
      if sync.document(document.buffer) == document then
        draw_near_windows(document, report)
      end
    end
  end),
})

return M

--- Tells `]s` and `[s` where the prose is on the lines that they pass, most of which are not painted.
local groups = require("lexlight.groups")
local spans = require("lexlight.spans")
local sync = require("lexlight.sync")
local view = require("lexlight.view")

local M = {}

--- How many lines one question covers.
local PAGE = 500

local namespace = vim.api.nvim_create_namespace("lexlight.spelling")

---@class lexlight.ProsePage
---@field document lexlight.Document
---@field edits integer
---@field first integer
---@field columns table<integer, [integer, integer][]?> By row.

---@type lexlight.ProsePage?
local page

---@param document lexlight.Document
---@param row integer
---@return [integer, integer][]
local function prose_on(document, row)
  local first = row - row % PAGE
  if not (page and page.document == document and page.edits == document.edits and page.first == first) then
    local columns = {}
    spans.each_now(document, view.range(first, 0, first + PAGE, 0), function(line, from, to, style)
      if groups.is_prose(style) then
        columns[line] = vim.list_extend(columns[line] or {}, { { from, to } })
      end
    end)
    page = { document = document, edits = document.edits, first = first, columns = columns }
  end
  return assert(page).columns[row] or {}
end

local function mark_prose(_, _, buffer, row)
  local document = sync.document(buffer)
  for _, columns in ipairs(document and prose_on(document, row) or {}) do
    local mark = { end_col = columns[2], spell = true, ephemeral = true, strict = false }
    vim.api.nvim_buf_set_extmark(buffer, namespace, row, columns[1], mark)
  end
end

-- Tree-sitter uses the same hook, but it is not documented. Without it, only the painted lines are searched.
pcall(vim.api.nvim_set_decoration_provider, namespace, { _on_spell_nav = mark_prose })

--- The value of 'spelloptions' under which only what is marked as prose is checked.
---@param buffer integer
---@return string
function M.options(buffer)
  local options = vim.split(vim.bo[buffer].spelloptions, ",", { trimempty = true })
  if not vim.list_contains(options, "noplainbuffer") then
    table.insert(options, "noplainbuffer")
  end
  return table.concat(options, ",")
end

return M

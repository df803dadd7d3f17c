--- Indentation by the grammar's brackets. The server says which of them are in comments and strings.
local spans = require("lexlight.spans")
local sync = require("lexlight.sync")
local view = require("lexlight.view")

local M = {}

local EXPRESSION = "v:lua.require'lexlight.indent'.expression()"
--- How far up an opening bracket is looked for.
local MOST_LINES = 2000
local LONGEST_LINE_BYTES = 10000
local STRING, COMMENT = "\1", "\2"
--- What stands in for each byte of a token of these types.
---@type table<string, string?>
local MASKS = { string = STRING, regexp = STRING, comment = COMMENT }

--- By buffer and bracket: 1 if it opens, -1 if it closes.
---@type table<integer, table<string, integer?>?>
local brackets = {}

--- The options that indent `buffer`, unless its filetype has a way already.
---@param buffer integer
---@param language lexlight.Language
---@return table<string, string?>
function M.options(buffer, language)
  local options = vim.bo[buffer]
  if options.cindent or options.lisp or options.indentexpr ~= "" and options.indentexpr ~= EXPRESSION then
    return {}
  end
  local steps, keys = {}, { "o", "O", "!^F" }
  for _, pair in ipairs(language.brackets) do
    local opener, closer = assert(pair[1]), assert(pair[2])
    if opener ~= closer then
      steps[opener], steps[closer] = 1, -1
      if not closer:find(",") then
        table.insert(keys, "0=" .. closer)
      end
    end
  end
  brackets[buffer] = steps
  return { indentexpr = EXPRESSION, indentkeys = table.concat(keys, ",") }
end

--- The lines from `first` to `last`, by number, with comments and strings masked if the server answers.
---@param first integer
---@param last integer
---@return table<integer, string>
local function code_of(first, last)
  ---@type table<integer, string>
  local lines = {}
  for index, line in ipairs(vim.api.nvim_buf_get_lines(0, first - 1, last, false)) do
    lines[first + index - 1] = #line <= LONGEST_LINE_BYTES and line or ""
  end
  local document = sync.document(vim.api.nvim_get_current_buf())
  if not document then
    return lines
  end
  -- `=` reports its edits only when it has made them all.
  sync.resend(document, first - 1, last)
  spans.each_now(document, view.range(first - 1, 0, last, 0), function(row, from, to, style)
    local line, mask = lines[row + 1] or "", MASKS[style.type]
    if mask and to <= #line then
      lines[row + 1] = line:sub(1, from) .. mask:rep(to - from) .. line:sub(to + 1)
    end
  end)
  return lines
end

--- The brackets of a line as steps, and how many closers it starts with.
---@param code string
---@param known table<string, integer?>
---@return integer[] steps
---@return integer leading
local function steps_of(code, known)
  local steps, leading, is_leading, at = {}, 0, true, code:find("%S")
  while at do
    -- A bracket such as `end` must be a whole word.
    local word, found = code:match("^[%w_]+", at), ""
    for bracket in pairs(known) do
      if #bracket > #found and #bracket >= #(word or "") and code:sub(at, at + #bracket - 1) == bracket then
        found = bracket
      end
    end
    if known[found] then
      table.insert(steps, known[found])
    end
    is_leading = is_leading and known[found] == -1
    leading = leading + (is_leading and 1 or 0)
    at = code:find("%S", at + math.max(#found, #(word or ""), 1))
  end
  return steps, leading
end

--- For 'indentexpr'. A line lines up with the start of the statement above it, one level deeper if that leaves a
--- bracket open. A line that starts with a closer lines up with the statement that holds its opener.
---@return integer
function M.expression()
  local known, number = brackets[vim.api.nvim_get_current_buf()] or {}, vim.v.lnum
  local previous = vim.fn.prevnonblank(number - 1)
  if previous == 0 then
    return 0
  end
  local lines = code_of(previous, number)
  local start = lines[number]:sub(1, 1)
  if start == lines[previous]:sub(-1) and (start == STRING or start == COMMENT and vim.fn.indent(number) > 0) then
    -- The start of the line belongs to a string or comment.
    return -1
  end
  local closes = select(2, steps_of(lines[number], known)) > 0
  local depth, opens = closes and 1 or 0, false
  for above = previous, math.max(previous - MOST_LINES, 1), -1 do
    if not lines[above] then
      lines = code_of(math.max(above - 4 * (number - above), 1), above)
    end
    local steps, leading = steps_of(lines[above], known)
    for index = #steps, 1, -1 do
      -- Closers at the start of a line have lined it up already.
      if depth == 0 and index <= leading then
        break
      end
      depth = depth - steps[index]
      opens, depth = opens or depth < 0, math.max(depth, 0)
    end
    if depth == 0 then
      return vim.fn.indent(above) + (opens and not closes and vim.fn.shiftwidth() or 0)
    end
  end
  return math.max(vim.fn.indent(previous) + (closes and -1 or opens and 1 or 0) * vim.fn.shiftwidth(), 0)
end

return M

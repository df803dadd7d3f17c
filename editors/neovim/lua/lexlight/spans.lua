--- Asks the server which parts of some stretches of text have which kind.
local sync = require("lexlight.sync")

local M = {}

--- The longest that a command waits for spans.
local PATIENCE_MS = 500
--- The numbers that make one span.
local WIDTH = 4

---@class lexlight.Style
---@field type string
---@field modifiers string[]
---@field ownKind? string A kind of the grammar's own, for which `type` is the fallback.
---@field scope? string That kind's TextMate scope.

---@alias lexlight.Visit fun(row: integer, from: integer, to: integer, style: lexlight.Style)

---@class lexlight.Question
---@field asked_at number In milliseconds.
---@field answer? { styles: lexlight.Style[], data: integer[] }

---@param question lexlight.Question
---@return number milliseconds
function M.age(question)
  return vim.uv.hrtime() / 1e6 - question.asked_at
end

--- The server must have the text already.
---@param document lexlight.Document
---@param ranges lsp.Range[]
---@param done? fun() Called in a fast event.
---@return lexlight.Question
function M.ask(document, ranges, done)
  local connection = document.client.rpc --[[@as lexlight.Connection]]
  local question = { asked_at = vim.uv.hrtime() / 1e6 }
  connection.ask("lexlight/spans", { textDocument = { uri = document.uri }, ranges = ranges }, function(_, result)
    question.answer = result or { styles = {}, data = {} }
    if done then
      done()
    end
  end)
  return question
end

--- Waits until the question is answered or `milliseconds` old. No other plugin's callbacks run meanwhile.
---@param question lexlight.Question
---@param milliseconds number
---@return boolean is_answered
function M.wait(question, milliseconds)
  local function is_answered()
    return question.answer ~= nil
  end
  local left = math.ceil(milliseconds - M.age(question))
  return is_answered() or left > 0 and (vim.wait(left, is_answered, left, true))
end

--- Visits the spans in the order of the ranges. Spans of one style share its table.
---@param question lexlight.Question
---@param visit lexlight.Visit
function M.each(question, visit)
  local answer = assert(question.answer)
  for at = 1, #answer.data, WIDTH do
    local row, column, length, style = unpack(answer.data, at, at + WIDTH - 1)
    assert(row and column and length and style)
    visit(row, column, column + length, assert(answer.styles[style + 1]))
  end
end

--- By client, a question that was not answered in time. Until it is, nothing waits for that server.
---@type table<integer, lexlight.Question?>
local late = {}

--- For commands that need spans at once. Visits none if the server is too slow.
---@param document lexlight.Document
---@param range lsp.Range
---@param visit lexlight.Visit
function M.each_now(document, range, visit)
  local earlier = late[document.client.id]
  if earlier and not earlier.answer then
    return
  end
  sync.flush(document)
  local question = M.ask(document, { range })
  if M.wait(question, PATIENCE_MS) then
    M.each(question, visit)
  else
    late[document.client.id] = question
  end
end

return M

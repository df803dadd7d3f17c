--- What a language changes in its buffer: options, two colours, and the highlighting of occurrences.
local M = {}

local REST_MS = 150

local group = vim.api.nvim_create_augroup("lexlight.editing", {})

vim.api.nvim_set_hl(0, "LexlightEscape", { default = true, link = "@string.escape" })
vim.api.nvim_set_hl(0, "LexlightDocComment", { default = true, link = "SpecialComment" })

--- By buffer and option: the value from before, and ours.
---@type table<integer, table<string, { before: string, ours: string }>?>
local changed = {}

---@param language lexlight.Language
---@return table<string, string?>
local function options_of(language)
  local options = {}
  local line, block = language.lineComment, language.blockComment
  if line then
    options.commentstring = line .. " %s"
  elseif block then
    options.commentstring = block[1] .. " %s " .. block[2]
  end
  local matching = {}
  for _, pair in ipairs(language.brackets) do
    -- The option takes only two different characters, and has no way to write its own separators.
    local both = table.concat(pair)
    if vim.fn.strchars(both) == 2 and pair[1] ~= pair[2] and not both:find("[,:]") then
      table.insert(matching, table.concat(pair, ":"))
    end
  end
  if #matching > 0 then
    options.matchpairs = table.concat(matching, ",")
  end
  if language.origin ~= "built-in" then
    -- Neovim has guessed at some other language, whose colours would show between the tokens.
    options.syntax = "OFF"
    -- Its comment leaders would be continued on new lines.
    options.comments = line and ":" .. line:gsub("[,\\]", "\\%0") or ""
  end
  return options
end

--- The groups `@lsp.typemod.*` would do, but other servers share them.
---@param event vim.api.keyset.create_autocmd.callback_args
local function colour(event)
  local token, client = event.data.token, vim.lsp.get_client_by_id(event.data.client_id)
  local name = token.modifiers.escape and "LexlightEscape"
    or token.type == "comment" and token.modifiers.documentation and "LexlightDocComment"
  if name and client and client.name == "lexlight" then
    vim.lsp.semantic_tokens.highlight_token(token, event.buf, client.id, name)
  end
end

local moves = 0

---@param event vim.api.keyset.create_autocmd.callback_args
local function highlight_occurrences(event)
  local buffer = event.buf
  moves = moves + 1
  local move = moves
  local function is_current()
    return move == moves and buffer == vim.api.nvim_get_current_buf()
  end
  if event.event == "InsertEnter" or event.event == "BufLeave" then
    return vim.lsp.util.buf_clear_references(buffer)
  end
  vim.defer_fn(function()
    local client, encoding = require("lexlight.server").serving(buffer)
    if not client or not is_current() then
      return
    end
    local position = vim.lsp.util.make_position_params(0, encoding)
    client:request("textDocument/documentHighlight", position, function(_, found)
      if is_current() then
        vim.lsp.util.buf_clear_references(buffer)
        vim.lsp.util.buf_highlight_references(buffer, found and #found > 1 and found or {}, encoding)
      end
    end, buffer)
  end, REST_MS)
end

--- Sets `options`, and puts back those that were ours and no longer are.
---@param buffer integer
---@param options table<string, string?>
local function set_options(buffer, options)
  local earlier, now = changed[buffer] or {}, {}
  for name, ours in pairs(options) do
    local old, current = earlier[name], vim.bo[buffer][name]
    now[name] = { before = old and old.ours == current and old.before or current, ours = ours }
    if current ~= ours then
      vim.bo[buffer][name] = ours
    end
  end
  for name, old in pairs(earlier) do
    if not options[name] and vim.bo[buffer][name] == old.ours then
      vim.bo[buffer][name] = old.before
    end
  end
  changed[buffer] = next(now) and now or nil
end

---@param buffer integer
---@param language lexlight.Language
function M.apply(buffer, language)
  vim.b[buffer].lexlight_language = language.name
  set_options(buffer, options_of(language))
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.api.nvim_create_autocmd("LspTokenUpdate", { group = group, buffer = buffer, callback = colour })
  vim.api.nvim_create_autocmd(
    { "CursorMoved", "TextChanged", "InsertEnter", "BufLeave" },
    { group = group, buffer = buffer, callback = highlight_occurrences }
  )
end

---@param buffer integer
function M.restore(buffer)
  if vim.b[buffer].lexlight_language then
    vim.b[buffer].lexlight_language = nil
    set_options(buffer, {})
    vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
    vim.lsp.util.buf_clear_references(buffer)
  end
end

return M

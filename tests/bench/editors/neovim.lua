--- What typing C feels like in Neovim, judged from the frames of a user interface, with default settings.
--- Usage: nvim -l neovim.lua FILE.c    The file, of about 10 MB, is cut to each size. Prints Markdown tables.
--- LEXLIGHT_ONLY, a Lua pattern, picks some rows.
local harness = require("harness")

local ROUNDS, OPENINGS, WORDS = 7, 3, 6
local PATIENCE_MS = 3000
local PAUSE_MS, KEY_GAP_MS = 200, 80
local KEYWORD, STRING, COMMENT = 0xff0000, 0x00ff00, 0x0000ff

--- Only the highlighter's own groups get the colours that are looked for, since the regex syntax lies under lexlight.
local HIGHLIGHTERS = {
  {
    name = "lexlight",
    groups = { "@lsp.type.keyword", "@lsp.type.string", "@lsp.type.comment" },
    setup = "let g:lexlight = { 'built_in': ['c'] }",
  },
  {
    name = "tree-sitter",
    groups = { "@keyword", "@string", "@comment" },
    setup = "autocmd FileType c lua vim.treesitter.start()",
  },
  { name = "regex syntax", groups = { "Statement", "String", "Comment" }, setup = "" },
}

--- Each case takes so many lines of the file, and puts so many stray characters in.
local CASES = {
  { name = "200 lines", lines = 200, errors = 0 },
  { name = "1 MB", bytes = 1e6, errors = 0 },
  { name = "1 MB, 1,000 errors", bytes = 1e6, errors = 1000 },
  { name = "10 MB", bytes = 1e7, errors = 0 },
  { name = "10 MB, 1,000 errors", bytes = 1e7, errors = 1000 },
}

local PROBE = { "int probe(void) {", "  retur 707;", '  zq(zq"); /* " */', "  /*z*/ ;", "}" }

---@return number
local function now()
  return vim.uv.hrtime() / 1e6
end

--- Whole functions up to the case's size, with the probe between two in the middle.
---@param source string[]
---@param case table
---@return string text
---@return integer probe_line
local function text_of(source, case)
  -- The start of the file is all comments, and a small case should be code.
  local first = case.bytes == 1e7 and 1 or vim.fn.index(source, "}", math.floor(#source / 3)) + 2
  local lines, bytes, ends = {}, 0, {}
  for index = first, #source do
    table.insert(lines, source[index])
    bytes = bytes + #source[index] + 1
    if source[index] == "}" then
      table.insert(ends, #lines)
      if #lines >= (case.lines or math.huge) or bytes >= (case.bytes or math.huge) then
        break
      end
    end
  end
  local middle = ends[math.ceil(#ends / 2)]
  local block_ends = vim.tbl_filter(function(index)
    return lines[index]:find("^ +}$") ~= nil
  end, vim.fn.range(1, #lines))
  -- A few land in text that is no code. The server shows no more than 1,000.
  local strays = math.floor(case.errors * 1.05)
  for count = 1, strays do
    local index = block_ends[math.ceil(count * #block_ends / strays)]
    lines[index] = lines[index] .. " `"
  end
  lines[middle] = lines[middle] .. "\n" .. table.concat(PROBE, "\n")
  return "/* first */\n" .. table.concat(lines, "\n") .. "\n", middle + 3
end

--- Gives a function that waits for the first frame from now in which `text` has `colour`, and says how long it took.
---@param screen Screen
---@param text string
---@param offset integer
---@param colour integer
---@return fun(): number
local function stopwatch(screen, text, offset, colour)
  local start, taken = now(), nil
  local function watch()
    local arrived = now()
    if screen:colour(text, offset) == colour then
      taken, screen.watchers[watch] = arrived - start, nil
    end
  end
  screen.watchers[watch] = true
  return function()
    vim.wait(math.max(math.ceil(start + PATIENCE_MS - now()), 0), function()
      return taken ~= nil
    end, 1)
    screen.watchers[watch] = nil
    return taken or math.huge
  end
end

--- The longest round trip, during `action`, of a request that only the editor's main loop answers.
---@param screen Screen
---@param action fun()
---@return number
local function longest_stall(screen, action)
  local timer, longest, sent_at = vim.uv.new_timer(), 0, nil
  timer:start(0, 5, function()
    if not sent_at then
      sent_at = now()
      screen:send("nvim_eval", { "0" }, function()
        longest, sent_at = math.max(longest, now() - sent_at), nil
      end)
    end
  end)
  action()
  timer:close()
  return math.max(longest, sent_at and now() - sent_at or 0)
end

--- The median of up to `count` samples. One that never ends settles it.
---@param count integer
---@param sample fun(index: integer): number
---@return number
local function median(count, sample)
  local samples = {}
  for index = 1, count do
    samples[index] = sample(index)
    if samples[index] == math.huge then
      return math.huge
    end
  end
  table.sort(samples)
  return samples[math.ceil(count / 2)]
end

---@param highlighter table
---@return Editor
---@return Screen
local function start(highlighter)
  local editor = harness.editor()
  editor:start_with_plugin("--cmd", highlighter.setup)
  for index, colour in ipairs({ KEYWORD, STRING, COMMENT }) do
    editor:command(("highlight %s guifg=#%06x"):format(highlighter.groups[index], colour))
  end
  return editor, editor:attach_screen()
end

--- Presses a key that changes a colour, and takes it back, with pauses between.
---@param screen Screen
---@param key string
---@param text string What the key makes.
---@param offset integer
---@param colour integer
---@return number
local function single_key(screen, key, text, offset, colour)
  return median(ROUNDS, function()
    vim.wait(PAUSE_MS)
    local taken = stopwatch(screen, text, offset, colour)
    screen:press(key)
    local milliseconds = taken()
    screen:press("<BS>")
    return milliseconds
  end)
end

--- Types statements, each on a new line, and times each `return` from its last letter.
---@param screen Screen
---@return number
local function steady_typing(screen)
  local watches = {}
  for word = 1, WORDS do
    for _, key in ipairs({ "<CR>", ("%d"):format(word), ";", "r", "e", "t", "u", "r", "n", ";" }) do
      if key == "n" then
        watches[word] = stopwatch(screen, word .. ";return", 3, KEYWORD)
      end
      screen:press(key)
      vim.wait(KEY_GAP_MS)
    end
  end
  return median(WORDS, function(word)
    return watches[word]()
  end)
end

---@param highlighter table
---@param path string
---@param probe_line integer
---@param errors integer
---@return number[]
local function measure(highlighter, path, probe_line, errors)
  local editor, screen
  local stalls = {}
  local opening = median(OPENINGS, function(index)
    if editor then
      editor:stop()
    end
    editor, screen = start(highlighter)
    local taken = stopwatch(screen, "/* first */", 3, COMMENT)
    stalls[index] = longest_stall(screen, function()
      screen:press(":edit " .. path .. "<CR>")
      taken()
      vim.wait(PAUSE_MS)
    end)
    return taken()
  end)
  table.sort(stalls)
  if highlighter.name == "lexlight" then
    editor:expect("luaeval('vim.diagnostic.count(0)[1] or 0')", errors)
  end

  local shown = stopwatch(screen, "/*z*/", 2, COMMENT)
  screen:press(probe_line .. "Gzz^ea")
  shown()
  local keyword, quote, steady
  local typing_stall = longest_stall(screen, function()
    keyword = single_key(screen, "n", "return 707", 1, KEYWORD)
    screen:press("<Esc>j^2la")
    quote = single_key(screen, '"', 'zq("zq', 4, STRING)
    screen:press("<Esc>jA")
    steady = steady_typing(screen)
    screen:press("<Esc>")
    vim.wait(6 * PAUSE_MS)
  end)
  editor:stop()
  return { keyword, quote, steady, typing_stall, opening, stalls[math.ceil(#stalls / 2)] }
end

---@param milliseconds number
---@return string
local function shown(milliseconds)
  return milliseconds == math.huge and "over " .. PATIENCE_MS
    or (milliseconds < 20 and "%.1f" or "%.0f"):format(milliseconds)
end

local version = vim.version()
io.write(("Neovim %d.%d.%d, milliseconds\n\n"):format(version.major, version.minor, version.patch))
io.write("| File | Highlighter | Keyword | Quote | A key every 80 ms | Longest stall | Opening | Its longest stall |\n")
io.write("|---|---|--:|--:|--:|--:|--:|--:|\n")
local source, path = vim.fn.readfile(arg[1]), vim.fn.tempname() .. ".c"
for _, case in ipairs(CASES) do
  local text, probe_line = text_of(source, case)
  vim.fn.writefile(vim.split(text, "\n"), path, "b")
  for _, highlighter in ipairs(HIGHLIGHTERS) do
    local label = ("| %s | %s |"):format(case.name, highlighter.name)
    if label:find(vim.env.LEXLIGHT_ONLY or "") then
      local figures = vim.tbl_map(shown, measure(highlighter, path, probe_line, case.errors))
      io.write(label, " ", table.concat(figures, " | "), " |\n")
      io.flush()
    end
  end
end

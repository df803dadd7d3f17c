--- What the plugin paints, judged from the screen and against a fresh scan of the whole text.
local harness = require("harness")

local test, equal, eventually = harness.test, harness.equal, harness.eventually
local GRAMMAR = harness.sample("brew.lexl")
local KEYWORD, STRING, COMMENT, NUMBER, PLAIN = 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0
local MARKS = "len(nvim_buf_get_extmarks(0, nvim_create_namespace('nvim.lsp.semantic_tokens:lexlight'), 0, -1, {}))"
local SERVER_THAT_TELLS_ITS_ID = ('#!/bin/sh\necho $$ >pid\nexec "%s" "$@"\n'):format(harness.server)

---@param count integer
---@return string
local function numbered_lines(count)
  local lines = {}
  for number = 1, count do
    lines[number] = ('pour cup %d "é %d" ; note %d.'):format(number, number, number)
  end
  return table.concat(lines, "\n") .. "\n"
end

---@param editor Editor
---@param text string Starts with `pour`.
---@param grammar? string
---@return Screen
local function open(editor, text, grammar)
  editor:write("bin/lexlight", SERVER_THAT_TELLS_ITS_ID, "rwx------")
  editor:write(".lexlight/brew.lexl", grammar or GRAMMAR)
  editor:write("coffee.brew", text)
  editor:start_with_plugin()
  for name, colour in pairs({ keyword = KEYWORD, string = STRING, comment = COMMENT, number = NUMBER }) do
    editor:command(("highlight @lsp.type.%s guifg=#%06x"):format(name, colour))
  end
  editor:command("highlight @lsp.type.variable gui=nocombine")
  local screen = editor:attach_screen()
  editor:command("edit ++bad=keep ++enc=utf-8 coffee.brew")
  eventually(KEYWORD, function()
    return screen:colour("pour")
  end)
  return screen
end

---@param screen Screen
---@param text string
---@param colour integer
---@param offset? integer
local function expect(screen, text, colour, offset)
  eventually(colour, function()
    return screen:colour(text, offset)
  end)
end

--- Collects the colours that `text` has in the frames from now on.
---@param screen Screen
---@param text string
---@return table<integer, true>
local function colours_from_now(screen, text)
  local seen = {}
  screen.watchers[function()
    local colour = screen:colour(text)
    if colour then
      seen[colour] = true
    end
  end] =
    true
  return seen
end

---@param editor Editor
---@param signal string
local function signal_server(editor, signal)
  assert(vim.uv.kill(tonumber(vim.fn.readfile(editor.folder .. "/pid")[1]), signal))
end

--- Runs in the editor: the visible lines whose marks differ from the colours of a new document with the same text.
---@return string[]
local function wrongly_painted()
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  local twin = { uri = vim.uri_from_fname(vim.fn.getcwd() .. "/twin.brew"), languageId = "", version = 1 }
  twin.text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n") .. "\n"
  client:notify("textDocument/didOpen", { textDocument = twin })
  local all = { start = { line = 0, character = 0 }, ["end"] = { line = vim.fn.line("$"), character = 0 } }
  local query = { textDocument = { uri = twin.uri }, ranges = { all } }
  local spans = client:request_sync("lexlight/spans", query, 120000, 0).result
  client:notify("textDocument/didClose", { textDocument = query.textDocument })
  local expected = vim.defaulttable()
  for at = 1, #spans.data, 4 do
    local row, column, length, style = unpack(spans.data, at, at + 3)
    table.insert(
      expected[row],
      ("%d-%d @lsp.type.%s.brew"):format(column, column + length, spans.styles[style + 1].type)
    )
  end
  local wrong = {}
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    vim.api.nvim_win_call(window, function()
      for line = vim.fn.line("w0"), vim.fn.line("w$") do
        local painted = {}
        for _, mark in
          ipairs(vim.api.nvim_buf_get_extmarks(0, -1, { line - 1, 0 }, { line - 1, -1 }, { details = true }))
        do
          if vim.startswith(mark[4].hl_group or "", "@lsp.type.") then
            table.insert(painted, ("%d-%d %s"):format(mark[3], mark[4].end_col, mark[4].hl_group))
          end
        end
        local found, wanted = table.concat(painted, ", "), table.concat(expected[line - 1], ", ")
        if vim.fn.foldclosed(line) == -1 and found ~= wanted then
          table.insert(wrong, ("line %d has [%s], not [%s]"):format(line, found, wanted))
        end
      end
    end)
  end
  return wrong
end

--- Types `keys`, and waits until all that is visible has the right colours.
---@param editor Editor
---@param screen Screen
---@param keys string
local function press_and_compare(editor, screen, keys)
  local round = editor:eval("get(g:, 'round', 0)") + 1
  screen:press(keys .. ("<Esc><Cmd>let g:round = %d<CR>"):format(round))
  editor:expect("get(g:, 'round', 0)", round)
  eventually({ keys, {} }, function()
    return { keys, editor:call(wrongly_painted) }
  end)
end

test("colours come while typing goes on, and those around never blink", function(editor)
  local screen = open(editor, numbered_lines(100))
  local neighbour, own_line = colours_from_now(screen, "; note 4."), colours_from_now(screen, "; note 3.")
  screen:press("3GI")
  for _, word in ipairs({ "wait", "say", "recipe" }) do
    screen:press(word:sub(1, -2) .. " <Left>")
    expect(screen, word:sub(1, -2) .. " ", PLAIN)
    screen:press(word:sub(-1))
    expect(screen, word, KEYWORD)
    screen:press("<CR><Del>")
  end
  equal("i", editor:eval("mode()"))
  equal({ { [COMMENT] = true }, { [COMMENT] = true } }, { neighbour, own_line })
end)

test("windows, folds, jumps, undo, macros and substitutions", function(editor)
  -- Strings span lines, so that an edit in one window changes the colours in another.
  local screen = open(editor, numbered_lines(3000), (GRAMMAR:gsub('  ""%$ [^\n]*', "  \\n string")))
  for _, keys in ipairs({
    "G",
    "1500Gzz",
    ":split<CR>gg:vsplit<CR>2900G<C-w>j",
    '<C-w>kggI"',
    "u",
    "<C-r>",
    "u:5,2000fold<CR>gg",
    "/note 1000<CR>",
    "zc5Gzo",
    "zczE<C-w>o<C-d><C-d><C-e>",
    "qaAx<Esc>0cwsay<Esc>jq700@a",
    "u",
    ":%s/cup/12/<CR>",
    ":g/7/d<CR>",
    "uu",
    ":tab split<CR>1000GOwait<Esc>gt",
    "ggdG",
    "osay 1",
    "uu",
  }) do
    press_and_compare(editor, screen, keys)
  end
  screen:press("/note 2500")
  expect(screen, "; note 2499.", COMMENT)
  screen:press("<Esc>")
end)

test("random edits leave the server with the buffer's text", function(editor)
  local screen = open(editor, numbered_lines(12))
  local edits =
    vim.split('dd 3dd J p P yyp x D u u <C-r> o"a Osay A;😀 i<CR> ccwait ggdG ggVGp >> :m0<CR> :m$<CR> :t.<CR>', " ")
  vim.list_extend(
    edits,
    { ":sort<CR>", ":sil!%s/u/\\r/<CR>", ":sil!%s/\\.\\n//<CR>", ":sil!g/1/d<CR>", "<C-v>jjI7<Esc>" }
  )
  math.randomseed(1)
  editor:command("silent normal! yy")
  for _ = 1, 40 do
    local keys = {}
    for index = 1, math.random(4) do
      keys[index] = ("%dG%d|%s<Esc>"):format(math.random(12), math.random(20), edits[math.random(#edits)])
    end
    editor:call(function(commands)
      for _, command in ipairs(commands) do
        vim.cmd("silent! normal! " .. vim.keycode(command))
      end
      vim.v.errmsg = ""
    end, keys)
    press_and_compare(editor, screen, "")
  end
end)

test("a large file goes in slices, and only what is near the window is painted", function(editor)
  local grammar = GRAMMAR:gsub('  ""%$ [^\n]*', '  \\n string\n  <<EOF>> error "never closed"')
  local screen =
    open(editor, 'pour "\n' .. ("word word word word word word word word\n"):rep(20000) .. '" 4321\n', grammar)
  editor:command(
    "autocmd DiagnosticChanged * let g:squiggles = get(g:, 'squiggles', 0) + luaeval('#vim.diagnostic.get()')"
  )
  screen:press("G")
  expect(screen, "4321", NUMBER)
  assert(editor:eval(MARKS) < 200)
  equal(0, editor:eval("get(g:, 'squiggles', 0)"))
  screen:press(':%s/word/1/<CR>ggf"x')
  expect(screen, "1 word", NUMBER)
  press_and_compare(editor, screen, "uuG")
end)

test("one very long line, wrapped or not", function(editor)
  local screen = open(editor, ("pour é 12 "):rep(20000) .. "wai 4321\n")
  screen:press("$")
  expect(screen, "4321", NUMBER)
  assert(editor:eval(MARKS) < 3000)
  screen:press("bbeat")
  expect(screen, "wait 4321", KEYWORD)
  screen:press('<Right>"é"<Left><BS>è<Esc>:set nowrap<CR>$')
  expect(screen, '"4321', STRING)
  expect(screen, '"4321', NUMBER, 1)
  assert(editor:eval(MARKS) < 200)
  screen:press("50000|ciW777 <Esc>")
  expect(screen, "777", NUMBER)
end)

test("bytes that are not UTF-8, NUL and a lone CR move no colour", function(editor)
  local screen = open(editor, 'pour "\255\254" wai 11\nsay "a\rb" 22\nrecipe 33\n')
  screen:press('fiat<Esc>jA<Space>"<C-v>000" 44<Esc>')
  for _, text in ipairs({ "wait", "recipe" }) do
    editor:expect_colour(text, "keyword")
  end
  for _, text in ipairs({ "11", "22", "33", "44" }) do
    editor:expect_colour(text, "number")
  end
end)

test("the user's groups for types, modifiers and filetypes count", function(editor)
  local screen = open(editor, 'pour "a\\n" milk 12 ;; doc\n', (GRAMMAR:gsub("variable as", "variable.readonly as")))
  editor:command("highlight @lsp.type.number.brew guifg=#000001 | highlight @lsp.mod.readonly guifg=#000002")
  editor:command("highlight @lsp.typemod.string.escape guifg=#000003 | highlight LexlightDocComment guifg=#000004")
  screen:press("A.<Esc>")
  for colour, text in ipairs({ "12", "milk", "\\n", ";; doc" }) do
    expect(screen, text, colour)
  end
end)

test("own kinds take the group of their name, else of their scope, else of their fallback", function(editor)
  open(editor, "pour\n")
  local function group_of(name, scope)
    return editor:call(function(style)
      return require("lexlight.groups").of(style, "brew")
    end, { type = "keyword", modifiers = {}, ownKind = name, scope = scope })
  end
  equal({ "@markup.heading.2.brew" }, group_of("heading", "markup.heading.2.atx"))
  equal({ "@diff.plus.brew" }, group_of("inserted", "markup.inserted"))
  equal({ "@lsp.type.keyword.brew" }, group_of("odd", "meta.odd"))
  editor:command("highlight @lsp.type.heading gui=bold")
  equal({ "@lsp.type.heading.brew" }, group_of("heading", "markup.heading"))
end)

test("a server that hangs holds up no key, leaves no wrong colour, and is caught up with", function(editor)
  local screen = open(editor, numbered_lines(200))
  local untouched = colours_from_now(screen, "; note 3.")
  signal_server(editor, "sigstop")
  local ok, failure = pcall(function()
    screen:press("ea_over {<CR>}<Esc>")
    expect(screen, "pour_over", PLAIN)
    editor:expect("getline(2)", '}cup 1 "é 1" ; note 1.')
  end)
  signal_server(editor, "sigcont")
  assert(ok, failure)
  expect(screen, "; note 1.", COMMENT)
  press_and_compare(editor, screen, "")
  equal({ [COMMENT] = true }, untouched)
end)

test("a server that dies is replaced, and one that stays away leaves no colour", function(editor)
  local screen = open(editor, numbered_lines(5))
  signal_server(editor, "sigkill")
  screen:press("Await<Esc>Osay<Esc>")
  expect(screen, "say", KEYWORD)
  editor:write("bin/lexlight", "#!/bin/sh\nexit 3\n", "rwx------")
  signal_server(editor, "sigkill")
  expect(screen, "say", PLAIN)
  -- Neovim's own warnings of each death may have asked for a key.
  screen:press("<Esc>")
end)

test("a thousand errors are all known, and follow their lines", function(editor)
  local screen = open(editor, ("pour ?\n"):rep(1000))
  editor:expect("luaeval('#vim.diagnostic.get(0)')", 1000)
  screen:press("Osay<Esc>G")
  editor:expect("luaeval('vim.diagnostic.get(0)[1000].lnum')", 1000)
  local function are_all_underlined()
    local underlined = 0
    for _, cells in ipairs(screen.rows) do
      underlined = underlined
        + #vim.tbl_filter(function(cell)
          return cell.text == "?" and cell.look.underline == true
        end, cells)
    end
    return underlined == editor:eval("line('w$') - line('w0') + 1")
  end
  for _, keys in ipairs({ "", "ddu", "500G", "Opour ?" }) do
    press_and_compare(editor, screen, keys)
    eventually(true, are_all_underlined)
  end
  screen:press(":%s/?//<CR>")
  editor:expect("luaeval('#vim.diagnostic.get(0)')", 0)
end)

test("spelling is checked in comments only", function(editor)
  local screen = open(editor, 'pour namezq "textzq" ; notezq\n' .. ("say\n"):rep(700) .. "name ; farzq\n")
  editor:write("words", "pour\n")
  editor:command("silent mkspell! words.utf-8.spl words | setlocal spelllang=words.utf-8.spl spell")
  eventually({ false, false, true }, function()
    return vim.tbl_map(function(word)
      return screen:look(word).undercurl == true
    end, { "namezq", "textzq", "notezq" })
  end)
  screen:press("]s]s")
  editor:expect("expand('<cword>')", "farzq")
end)

harness.finish()

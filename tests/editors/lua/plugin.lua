--- The plugin, from the runtime path alone, as a user meets it.
local harness = require("harness")

local test, equal, eventually = harness.test, harness.equal, harness.eventually
local GRAMMAR = harness.sample("brew.lexl")
local COFFEE = harness.sample("coffee.brew")
local OPEN_STRING = { { '"', "this string is never closed" } }
local LANGUAGE = "get(b:, 'lexlight_language', '')"
local MESSAGES = "luaeval('_G.messages')"
local SERVERS = "luaeval('#vim.lsp.get_clients({ _uninitialized = true })')"

---@param editor Editor
---@param text? string
local function open_coffee(editor, text)
  editor:write("project/.lexlight/brew.lexl", GRAMMAR)
  editor:write("project/menu/coffee.brew", text or COFFEE)
  editor:start_with_plugin("project/menu/coffee.brew")
  editor:expect_colour("recipe", "keyword")
end

--- Shows that edits reach the server.
---@param editor Editor
local function open_and_close_a_string(editor)
  editor:type('Gosay "😀😀" "open<Esc>0')
  editor:expect_squiggles(OPEN_STRING)
  editor:type('A" 77<Esc>0')
  editor:expect_squiggles({})
  editor:expect_colour("77", "number")
  editor:type("ddgg")
end

--- Returns once the server has answered whatever the plugin asked before.
---@param editor Editor
local function settle(editor)
  local name = vim.uv.hrtime() .. ".lexl"
  editor:command("split " .. name)
  editor:expect(LANGUAGE, "lexl")
  editor:command("bwipeout")
end

---@param editor Editor
---@param pattern string
local function expect_message(editor, pattern)
  editor:expect(("match(%s, '%s') >= 0"):format(MESSAGES, pattern), 1)
end

---@param editor Editor
---@return string[]?
local function floating_text(editor)
  return editor:call(function()
    local window = vim.b.lsp_floating_preview
    return window and vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
  end)
end

for name, line_end in pairs({ LF = "\n", CRLF = "\r\n" }) do
  test("a project's language gets colours, squiggles and fixes, with emoji and " .. name, function(editor)
    open_coffee(editor, (COFFEE:gsub("\n", line_end)))
    equal(name == "CRLF" and "dos" or "unix", editor:eval("&fileformat"))
    equal("brew", editor:eval("&filetype"))
    editor:expect_colour("0xff", "number")
    editor:expect_colour("pour", "keyword")
    editor:expect_colour("; water (hot", "comment")
    editor:expect_colour("\\n", "LexlightEscape")
    editor:expect_colour(";; One cup", "LexlightDocComment")
    for own, plain in pairs({ LexlightEscape = "String", LexlightDocComment = "Comment" }) do
      local colour = "synIDattr(synIDtrans(hlID('%s')), 'fg#', 'gui')"
      assert(not vim.list_contains({ "", editor:eval(colour:format(plain)) }, editor:eval(colour:format(own))), own)
    end
    open_and_close_a_string(editor)

    editor:type('Gosay "😀" milk := 1<Esc>F:')
    editor:expect_squiggles({ { ":=", "write = to assign" } })
    editor:command("lua vim.lsp.buf.code_action({ apply = true })")
    editor:expect("getline('$')", 'say "😀" milk = 1')
    editor:expect_squiggles({})
    equal({}, editor:eval(MESSAGES))
  end)
end

test("comments and brackets come from the grammar", function(editor)
  open_coffee(editor)
  editor:type("5Ggcc")
  equal("  ; grind <fine>", editor:eval("getline(5)"))
  editor:type("gcc0f<%")
  equal("  grind <fine>", editor:eval("getline(5)"))
  equal(14, editor:eval("col('.')"))
  editor:write("project/.lexlight/brew.lexl", (GRAMMAR:gsub('%%comment  ";"', '%%comment "(*" "*)"')))
  editor:expect("&commentstring", "(* %s *)")
end)

test("hover, occurrences, completion and folding", function(editor)
  open_coffee(editor)
  editor:type("3Gf0K")
  eventually(true, function()
    return table.concat(floating_text(editor) or {}):find("255") ~= nil
  end)

  editor:call(function()
    vim.api.nvim_input("3G^")
  end)
  eventually({ { 2, 2 }, { 3, 26 } }, function()
    return editor:call(function()
      local namespace = vim.api.nvim_create_namespace("nvim.lsp.references")
      return vim.tbl_map(function(mark)
        return { mark[2], mark[3] }
      end, vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, {}))
    end)
  end)

  editor:command("setlocal foldmethod=expr foldexpr=v:lua.vim.lsp.foldexpr() foldlevel=9")
  editor:expect("[foldlevel(1), foldlevel(2), foldlevel(4)]", { 0, 1, 1 })

  editor:call(function()
    vim.api.nvim_input("Gowa<C-x><C-o>")
  end)
  editor:expect("sort(map(complete_info().items, 'v:val.word'))", { "wait", "water" })
end)

test("colours follow an unsaved edit of the grammar, whose mistakes get squiggles", function(editor)
  open_coffee(editor)
  editor:expect_colour("grind", "variable")
  editor:command("vsplit project/.lexlight/brew.lexl")
  editor:expect(LANGUAGE, "lexl")
  editor:command("%substitute/recipe|/grind|&/ | wincmd p")
  editor:expect_colour("grind", "keyword")
  editor:command("wincmd p | %substitute/operator/operatr/")
  editor:expect("luaeval('vim.tbl_map(function(it) return it.lnum end, vim.diagnostic.get(0))')", { 13 })
end)

test("without grammars nothing starts; the first one is noticed, and so is its removal", function(editor)
  editor:write("small.c", harness.sample("small.c"))
  editor:write("coffee.brew", COFFEE)
  editor:start_with_plugin("-o", "coffee.brew", "small.c")
  editor:call(function()
    local found
    require("lexlight.grammars").exist_for({ vim.api.nvim_buf_get_name(0) }, function(any)
      found = any
    end)
    assert(vim.wait(120000, function()
      return found == false
    end))
  end)
  equal(0, editor:eval(SERVERS))
  for _ = 1, 2 do
    editor:write(".lexlight/brew.lexl", GRAMMAR)
    editor:expect_colour("recipe", "keyword")
    open_and_close_a_string(editor)
    vim.fn.delete(editor.folder .. "/.lexlight", "rf")
    editor:expect("[" .. LANGUAGE .. ", &commentstring]", { "", "" })
    editor:expect_colour("recipe", nil)
    editor:type("Gowait 1<Esc>gg")
  end
  equal({}, editor:eval(MESSAGES))
end)

test("start-up without a file loads no module", function(editor)
  editor:start_with_plugin()
  equal(2, editor:eval("exists(':Lexlight')"))
  local loaded = editor:eval("luaeval('vim.tbl_keys(package.loaded)')")
  equal({}, vim.fn.filter(loaded, [[v:val =~ '^lexlight\|^vim\.lsp']]))
end)

test("one server has the user's languages, #! lines, flex files and other projects", function(editor)
  editor:write("home/.config/lexlight/brew.lexl", "%shebang brewer\n" .. GRAMMAR:gsub('";"%.%*', "[;#].*"))
  editor:write("other/.lexlight/tea.lexl", "%files *.brew\n%%\n[a-z]+ macro\n.|\\n skip\n")
  editor:write("script", "#!/usr/bin/env brewer\npour 1\n")
  editor:write("other/coffee.brew", COFFEE)
  editor:write("scan.l", "%%\n[0-9]+ { return 42; }\n")
  editor:start_with_plugin("script")
  editor:expect_colour("pour", "keyword")
  equal({ "; %s", "OFF" }, editor:eval("[&commentstring, &syntax]"))
  editor:command("edit other/coffee.brew")
  editor:expect_colour("recipe", "macro")
  editor:command("edit scan.l")
  editor:expect_colour("42", "number")
  equal(1, editor:eval(SERVERS))
end)

test("a renamed or reread file is followed", function(editor)
  open_coffee(editor)
  editor:command("edit!")
  open_and_close_a_string(editor)
  editor:command("saveas project/notes.txt")
  editor:expect(LANGUAGE, "")
  editor:type("Gowait 1<Esc>gg")
  editor:command("saveas project/tea.brew")
  editor:expect(LANGUAGE, "brew")
  open_and_close_a_string(editor)
  editor:write("project/tea.brew", "\n\npour 123456\n")
  editor:command("set nomodified autoread | checktime")
  editor:expect_colour("123456", "number")
end)

test("built-in languages wait for the setting", function(editor)
  editor:write("small.c", harness.sample("small.c"))
  editor:write("data.json", "[12]\n")
  editor:start_with_plugin("--cmd", "let g:lexlight = { 'built_in': ['json'] }", "data.json")
  editor:expect_colour("12", "number")
  editor:command("edit small.c")
  settle(editor)
  equal("", editor:eval(LANGUAGE))
  editor:command("let g:lexlight = { 'built_in': v:true } | edit")
  editor:expect_colour("return", "keyword")
end)

test("or for the command, which can also name the language", function(editor)
  editor:write("small.c", harness.sample("small.c"))
  editor:write("notes", "select 12\n")
  editor:start_with_plugin("small.c")
  editor:command("Lexlight enable")
  editor:expect_colour("return", "keyword")
  editor:command("Lexlight disable")
  editor:expect_colour("return", nil)

  editor:command("edit notes | Lexlight enable")
  expect_message(editor, "no grammar claims this file")
  editor:command("Lexlight enable sequel")
  expect_message(editor, "no language `sequel`.*sql")
  equal({ "sql" }, editor:eval("getcompletion('Lexlight enable sq', 'cmdline')"))
  editor:command("Lexlight enable sql")
  editor:expect_colour("select", "keyword")
  editor:command("Lexlight restart")
  editor:type("A from<Esc>")
  editor:expect_colour("from", "keyword")
end)

test("inspect, rule, automata and log", function(editor)
  open_coffee(editor)
  editor:type("4Gfw")
  editor:command("Lexlight inspect")
  local rule = "rule   project/.lexlight/brew.lexl:20"
  eventually({ "text   😀 water", "name   TEXT", "kind   string", "modes  INITIAL > text", rule }, function()
    return floating_text(editor)
  end)
  editor:command("Lexlight rule")
  editor:expect("[expand('%:t'), line('.'), col('.')]", { "brew.lexl", 20, 3 })

  editor:expect(LANGUAGE, "lexl")
  editor:command("lua vim.ui.open = function(path) vim.g.page = table.concat(vim.fn.readfile(path)) end")
  editor:command("Lexlight automata")
  editor:expect("get(g:, 'page', '') =~ 'brew.*<svg'", 1)

  editor:command("edit new.c | Lexlight enable")
  editor:type("ireturn<Esc>0")
  editor:expect_colour("return", "keyword")
  editor:command("Lexlight rule")
  editor:expect("[expand('%:t'), &modifiable, getline('.') =~ 'keyword']", { "c.lexl", 0, 1 })
  editor:expect(LANGUAGE, "lexl")
  editor:expect_squiggles({})

  editor:command("Lexlight log")
  equal("lsp.log", editor:eval("expand('%:t')"))
end)

test("a missing server gives one message, and the setting mends it", function(editor)
  editor:write("bin/nothing", "")
  editor:write(".lexlight/brew.lexl", GRAMMAR)
  editor:write("coffee.brew", COFFEE)
  editor:start_with_plugin("-o", "coffee.brew", ".lexlight/brew.lexl", "tea.brew")
  expect_message(editor, "not on PATH.*cargo install")
  editor:command("checkhealth lexlight")
  editor:expect("search('ERROR.*not on PATH', 'nw') > 0", 1)
  editor:command(("quit | let g:lexlight = { 'server': '%s' }"):format(harness.server))
  editor:expect_colour("recipe", "keyword")
  equal(1, #editor:eval(MESSAGES))
end)

test("a server that dies is started again, and sees later edits", function(editor)
  editor:write("bin/lexlight", ('#!/bin/sh\necho $$ >pid\nexec "%s" "$@"\n'):format(harness.server), "rwx------")
  open_coffee(editor)
  for _, signal in ipairs({ "sigkill", "sigterm" }) do
    local id = editor:eval("luaeval('vim.lsp.get_clients()[1].id')")
    editor:call(function(name)
      -- An edit just when there is no server.
      vim.api.nvim_create_autocmd("LspDetach", {
        once = true,
        callback = vim.schedule_wrap(function()
          vim.fn.append("$", "wait 1")
        end),
      })
      vim.uv.kill(tonumber(vim.fn.readfile("pid")[1]) or error("no process id"), name)
    end, signal)
    editor:expect("luaeval('(vim.lsp.get_clients({ bufnr = 0 })[1] or {}).id or 0')", id + 1)
    open_and_close_a_string(editor)
  end
end)

test("a server that keeps dying is given up", function(editor)
  editor:write("bin/lexlight", "#!/bin/sh\necho started >>starts\nexit 3\n", "rwx------")
  editor:start_with_plugin("new.lexl")
  expect_message(editor, "died 5 times")
  equal(5, editor:eval("len(readfile('starts'))"))
  editor:write("bin/lexlight", ('#!/bin/sh\nexec "%s" "$@"\n'):format(harness.server), "rwx------")
  editor:command("Lexlight restart")
  editor:expect(LANGUAGE, "lexl")
end)

test("health and help", function(editor)
  open_coffee(editor)
  editor:command("let g:lexlight = { 'builtin': v:true } | checkhealth lexlight")
  for _, line in ipairs({ "OK lexlight [0-9]", "OK .*coffee.brew: brew", "ERROR vim.g.lexlight.builtin is unknown" }) do
    editor:expect(("search('%s', 'nw') > 0"):format(line), 1)
  end
  editor:command("help lexlight-settings")
  equal("lexlight.txt", editor:eval("expand('%:t')"))
  local committed = editor:eval("readfile('plugin/doc/tags')")
  editor:command("helptags plugin/doc")
  equal(committed, editor:eval("readfile('plugin/doc/tags')"))
end)

harness.finish()

--- A language of one's own as a filetype like any other, and the ways in which the plugin is installed.
local harness = require("harness")

local test, equal = harness.test, harness.equal
local GRAMMAR = harness.sample("brew.lexl")
local LANGUAGE = "get(b:, 'lexlight_language', '')"

---@param editor Editor
---@param name string
---@param grammar? string
local function open(editor, name, grammar)
  editor:write(".lexlight/brew.lexl", grammar or GRAMMAR)
  editor:write(name, "pour\n")
  editor:start_with_plugin("--cmd", "set shiftwidth=2 expandtab", name)
  editor:expect_colour("pour", "keyword")
end

test("the filetype is the language's, in place of Neovim's guess, until the user sets another", function(editor)
  editor:write("own/ftplugin/brew.vim", "setlocal textwidth=33")
  editor:write(".lexlight/brew.lexl", (GRAMMAR:gsub("%*%.brew", "*.cl")))
  editor:write("coffee.cl", "pour\n")
  editor:start_with_plugin("--cmd", "set runtimepath+=own", "coffee.cl")
  local state = "[&filetype, &textwidth, &lisp, &syntax]"
  editor:expect(state, { "brew", 33, 0, "OFF" })
  editor:command("edit")
  editor:expect_colour("pour", "keyword")
  editor:expect(state, { "brew", 33, 0, "OFF" })
  editor:command("Lexlight disable")
  editor:expect("[&filetype, &lisp, &syntax, &indentexpr, &spelloptions]", { "lisp", 1, "lisp", "", "" })
  editor:command("Lexlight enable")
  editor:expect("&filetype", "brew")
  editor:command("set filetype=tea")
  editor:expect("&syntax", "OFF")
  equal("tea", editor:eval("&filetype"))
end)

test("a built-in language keeps Neovim's filetype and indentation", function(editor)
  editor:write("run.py", "pass\n")
  editor:start_with_plugin("--cmd", "let g:lexlight = { 'built_in': v:true }", "run.py")
  editor:expect_colour("pass", "keyword")
  equal({ "python", "python#GetIndent(v:lnum)" }, editor:eval("[&filetype, &indentexpr]"))
end)

test("brackets indent, except in comments and strings", function(editor)
  open(editor, "coffee.brew")
  local wanted = {
    "recipe {",
    "  ; opens {",
    '  say "}" "("',
    "  mix(a,",
    "    b) {",
    "    wait",
    "  } else ({",
    "    pour (1) ; )",
    "  })",
    "  mix(stir(",
    "    a),",
    "    b)",
    "  say",
    "}",
    "say",
  }
  editor:type("cc" .. table.concat(vim.tbl_map(vim.trim, wanted), "<CR>") .. "<Esc>")
  equal(wanted, editor:eval("getline(1, '$')"))
  editor:command("%left 7 | normal! gg=G")
  equal(wanted, editor:eval("getline(1, '$')"))
end)

test("reindenting leaves the inside of a string alone", function(editor)
  open(editor, "coffee.brew", (GRAMMAR:gsub('  ""%$ [^\n]*', "  \\n string")))
  editor:call(function()
    vim.fn.setline(1, { "{", 'say "one', "     two {", "three", "", ' four"', "}" })
  end)
  editor:type("gg=G")
  equal({ "{", '  say "one', "     two {", "three", "", ' four"', "}" }, editor:eval("getline(1, '$')"))
end)

test("unnamed buffers are served, each by itself, with fixes, and when they get a name", function(editor)
  editor:write(".lexlight/brew.lexl", GRAMMAR)
  editor:start_with_plugin()
  editor:command("Lexlight enable sql")
  editor:type("iselect<Esc>")
  editor:command("new | Lexlight enable brew")
  editor:type("ipour := 0xff<Esc>F:")
  editor:expect_colour("pour", "keyword")
  editor:expect_squiggles({ { ":=", "write = to assign" } })
  editor:command("lua vim.lsp.buf.code_action({ apply = true })")
  editor:expect("getline(1)", "pour = 0xff")
  equal(2, editor:eval("bufnr('$')"))
  editor:command("write notes")
  editor:type("A say<Esc>")
  editor:expect_colour("say", "keyword")
  editor:command("wincmd p")
  editor:expect_colour("select", "keyword")
  editor:expect("[&filetype, bufname()]", { "sql", "" })
  editor:command("new | set filetype=brew")
  editor:expect(LANGUAGE, "brew")
end)

test("null in an answer is no value", function(editor)
  open(editor, "coffee.brew", (GRAMMAR:gsub('%%comment  ";"', "")))
  equal("", editor:eval("&commentstring"))
  editor:command("Lexlight inspect")
  editor:expect("exists('b:lsp_floating_preview')", 1)
  equal(5, editor:eval("line('$', b:lsp_floating_preview)"))
end)

test("after an edit of a grammar, one request asks about all buffers", function(editor)
  open(editor, "coffee.brew")
  editor:command("for n in range(20) | execute 'edit' n .. '.tea' | endfor | edit .lexlight/brew.lexl")
  editor:expect(LANGUAGE, "lexl")
  editor:call(function()
    vim.api.nvim_create_autocmd("LspRequest", {
      callback = function(event)
        local request = event.data.request
        if request.type == "pending" and vim.startswith(request.method, "lexlight/language") then
          _G.count = (_G.count or 0) + 1
        end
      end,
    })
  end)
  editor:command("%substitute/\\*.brew/& *.tea/")
  editor:expect('len(filter(getbufinfo(), \'getbufvar(v:val.bufnr, "&filetype") == "brew"\'))', 21)
  -- One for the edit, one for the new filetypes, and perhaps one for the opening of the grammar.
  assert(editor:eval("luaeval('_G.count')") <= 3)
end)

test("unsaved edits count where the grammar folder is a symbolic link", function(editor)
  editor:write("grammars/brew.lexl", GRAMMAR)
  editor:write("project/coffee.brew", "pour grind\n")
  assert(vim.uv.fs_symlink("../grammars", editor.folder .. "/project/.lexlight"))
  editor:start_with_plugin("project/coffee.brew")
  editor:expect_colour("grind", "variable")
  editor:command("split project/.lexlight/brew.lexl | %substitute/recipe|/grind|&/ | wincmd p")
  editor:expect_colour("grind", "keyword")
end)

test("a clone of the whole repository works as a package, with the line that the manual gives", function(editor)
  local repository = editor.folder .. "/repository"
  editor:write("repository/Cargo.toml", "")
  editor:write("coffee.brew", "pour\n")
  editor:write(".lexlight/brew.lexl", GRAMMAR)
  editor:write("bin/git", ('#!/bin/sh\nexec "%s" "$@"\n'):format(vim.fn.exepath("git")), "rwx------")
  local script = [[mkdir editors; cp -R "$0/editors/neovim" editors; git init -q; git add .
    git -c user.name=test -c user.email= commit -qm test]]
  equal(0, vim.system({ "sh", "-ec", script, harness.root }, { cwd = repository }):wait().code)
  local url, install = "file://" .. repository, ""
  if vim.pack then
    install = ("vim.pack.add({ { src = %q, name = 'lexlight' } }, { confirm = false })"):format(url)
  else
    local package = editor.folder .. "/home/.local/share/nvim/site/pack/all/start/lexlight"
    equal(0, vim.system({ "git", "clone", "-q", url, package }):wait().code)
  end
  -- `--clean` leaves out the user's packages.
  editor:write(
    "init.lua",
    ([[
    vim.opt.packpath:prepend(vim.fn.stdpath("data") .. "/site")
    %s
    vim.cmd.runtime("editors/neovim/plugin/lexlight.lua")
    vim.g.lexlight = { server = %q }]]):format(install, harness.server)
  )
  -- A first start installs it, and would answer requests in the middle of that.
  local first = { vim.v.progpath, "--clean", "--headless", "-u", "init.lua", "+quit" }
  local environment = { HOME = editor.folder .. "/home", PATH = vim.env.PATH, VIMRUNTIME = vim.env.VIMRUNTIME }
  equal(0, vim.system(first, { cwd = editor.folder, env = environment, clear_env = true }):wait().code)
  editor:start({ "-u", "init.lua", "coffee.brew" })
  editor:expect_colour("pour", "keyword")
  editor:command("edit new.lexl | help lexlight")
  equal({ "lexl", "lexlight.txt" }, editor:eval("[getbufvar('new.lexl', '&filetype'), expand('%:t')]"))
end)

harness.finish()

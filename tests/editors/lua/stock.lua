--- Neovim with no plugin, given only `lexlight lsp`, on the C file that is the first argument or a small one.
local harness = require("harness")

local given = arg[1]

--- With a given file, says how long each step takes.
---@param name string
---@param action function
local function step(name, action)
  local start = vim.uv.hrtime()
  action()
  if given then
    io.write(("%6.2f s  %s\n"):format((vim.uv.hrtime() - start) / 1e9, name))
  end
end

harness.test("stock Neovim colours C, and squiggles a string until it is closed", function(editor)
  editor:write("small.c", harness.sample("small.c"))
  editor:start({ given and vim.fn.fnamemodify(given, ":p") or "small.c" })
  -- At the end of the file, so that a colour proves every token before it.
  editor:type("Goint last = 42; /* the end */<Esc>0")

  step("first colours", function()
    editor:command("lua vim.lsp.start({ cmd = { 'lexlight', 'lsp' } })")
    editor:expect_colour("int", "type")
  end)
  editor:expect_colour("42", "number")
  editor:expect_colour("/* the end */", "comment")
  editor:expect_squiggles({})

  step("squiggle under the open string", function()
    editor:type('ochar *open = "left<Esc>0')
    editor:expect("luaeval('#vim.diagnostic.get(0)')", 1)
  end)
  editor:expect_squiggles({ { '"', "this string is not closed on its line" } })

  step("squiggle gone", function()
    editor:type('A";<Esc>0')
    editor:expect_squiggles({})
  end)
  step("new colours", function()
    editor:expect_colour('"left"', "string")
  end)
end)

harness.finish()

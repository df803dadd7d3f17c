--- Whether there is any grammar that could claim a file. Until there is, no server runs.
local M = {}

local GRAMMAR_EXTENSIONS = { "lexl", "l", "lex", "lpp", "lxx", "l++" }

---@return string
function M.user_folder()
  local base = vim.env.APPDATA
  if vim.fn.has("win32") == 0 then
    base = vim.env.XDG_CONFIG_HOME
    base = base and vim.startswith(base, "/") and base or vim.fs.normalize("~/.config")
  end
  return vim.fs.joinpath(base or "", "lexlight")
end

---@param listing uv.uv_fs_t
---@return boolean
local function lists_grammar(listing)
  for name in vim.uv.fs_scandir_next, listing do
    if name:lower():match("^[^.].*%.lexl$") then
      return true
    end
  end
  return false
end

--- Looks off the main thread, because a network folder may be slow to answer.
---@param paths string[]
---@param done fun(found: boolean)
function M.exist_for(paths, done)
  local folders = { [M.user_folder()] = true }
  for _, path in ipairs(paths) do
    if vim.list_contains(GRAMMAR_EXTENSIONS, vim.fn.fnamemodify(path, ":e"):lower()) then
      return done(true)
    end
    for parent in vim.fs.parents(path) do
      folders[vim.fs.joinpath(parent, ".lexlight")] = true
    end
  end
  local finish = vim.schedule_wrap(done)
  local function look_after(previous)
    local folder = next(folders, previous)
    if not folder then
      return finish(false)
    end
    vim.uv.fs_scandir(folder, function(_, listing)
      if listing and lists_grammar(listing) then
        return finish(true)
      end
      look_after(folder)
    end)
  end
  look_after(nil)
end

return M

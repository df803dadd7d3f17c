--- The highlight groups of a style: those that Neovim gives semantic tokens, and what they cannot say.
local M = {}

vim.api.nvim_set_hl(0, "LexlightEscape", { default = true, link = "@string.escape" })
vim.api.nvim_set_hl(0, "LexlightDocComment", { default = true, link = "SpecialComment" })

--- By type and modifier. Giving `@lsp.typemod.*` a default would do, but other servers share those.
---@type table<string, string?>
local EXTRAS = { ["string.escape"] = "LexlightEscape", ["comment.documentation"] = "LexlightDocComment" }

--- TextMate's scopes, as Neovim's standard groups. The longest that starts a scope counts.
---@type table<string, string?>
local SCOPES = {
  ["comment"] = "@comment",
  ["comment.block.documentation"] = "@comment.documentation",
  ["constant"] = "@constant",
  ["constant.character"] = "@character",
  ["constant.character.entity"] = "@character.special",
  ["constant.character.escape"] = "@string.escape",
  ["constant.language"] = "@constant.builtin",
  ["constant.language.boolean"] = "@boolean",
  ["constant.numeric"] = "@number",
  ["constant.other.symbol"] = "@string.special.symbol",
  ["entity.name.class"] = "@type",
  ["entity.name.function"] = "@function",
  ["entity.name.label"] = "@label",
  ["entity.name.namespace"] = "@module",
  ["entity.name.section"] = "@markup.heading",
  ["entity.name.tag"] = "@tag",
  ["entity.name.type"] = "@type",
  ["entity.other.attribute-name"] = "@tag.attribute",
  ["entity.other.inherited-class"] = "@type",
  ["invalid"] = "DiagnosticError",
  ["invalid.deprecated"] = "DiagnosticDeprecated",
  ["keyword"] = "@keyword",
  ["keyword.control.directive"] = "@keyword.directive",
  ["keyword.control.import"] = "@keyword.import",
  ["keyword.operator"] = "@operator",
  ["markup.bold"] = "@markup.strong",
  ["markup.changed"] = "@diff.delta",
  ["markup.deleted"] = "@diff.minus",
  ["markup.error"] = "DiagnosticError",
  ["markup.fenced_code"] = "@markup.raw.block",
  ["markup.heading"] = "@markup.heading",
  ["markup.info"] = "DiagnosticInfo",
  ["markup.inline.raw"] = "@markup.raw",
  ["markup.inserted"] = "@diff.plus",
  ["markup.italic"] = "@markup.italic",
  ["markup.link"] = "@markup.link",
  ["markup.list"] = "@markup.list",
  ["markup.math"] = "@markup.math",
  ["markup.quote"] = "@markup.quote",
  ["markup.raw"] = "@markup.raw",
  ["markup.raw.block"] = "@markup.raw.block",
  ["markup.strikethrough"] = "@markup.strikethrough",
  ["markup.underline"] = "@markup.underline",
  ["markup.underline.link"] = "@markup.link.url",
  ["markup.warning"] = "DiagnosticWarn",
  ["punctuation"] = "@punctuation",
  ["punctuation.definition.list"] = "@markup.list",
  ["punctuation.definition.tag"] = "@tag.delimiter",
  ["storage.modifier"] = "@keyword.modifier",
  ["storage.type"] = "@keyword.type",
  ["string"] = "@string",
  ["string.other.link"] = "@markup.link.label",
  ["string.regexp"] = "@string.regexp",
  ["support.class"] = "@type.builtin",
  ["support.constant"] = "@constant.builtin",
  ["support.function"] = "@function.builtin",
  ["support.type"] = "@type.builtin",
  ["support.type.property-name"] = "@property",
  ["variable"] = "@variable",
  ["variable.language"] = "@variable.builtin",
  ["variable.other.constant"] = "@constant",
  ["variable.other.property"] = "@property",
  ["variable.parameter"] = "@variable.parameter",
}
for level = 1, 6 do
  SCOPES["markup.heading." .. level] = "@markup.heading." .. level
end

--- The scopes under `markup` that hold prose.
---@type table<string, true?>
local PROSE = { heading = true, bold = true, italic = true, quote = true }

--- Whether the group, or one that it falls back on, changes how text looks.
---@param group string
---@return boolean
local function shows(group)
  return next(vim.api.nvim_get_hl(0, { name = group, link = false })) ~= nil
end

---@param scope string?
---@return string?
local function group_of_scope(scope)
  while scope and not SCOPES[scope] do
    scope = scope:match("^(.*)%.")
  end
  return scope and SCOPES[scope]
end

--- The groups, lowest first. They depend on the colour scheme.
---@param style lexlight.Style
---@param filetype string
---@return string[]
function M.of(style, filetype)
  local function named(...)
    return (table.concat({ ... }, ".") .. (filetype == "" and "" or "." .. filetype)):gsub("[^%w_.@-]", "_"):sub(1, 200)
  end
  local own, of_scope = style.ownKind, group_of_scope(style.scope)
  if own and shows(named("@lsp.type", own)) then
    return { named("@lsp.type", own) }
  elseif of_scope and shows(of_scope) then
    return { vim.startswith(of_scope, "@") and named(of_scope) or of_scope }
  end
  local groups = { named("@lsp.type", style.type) }
  for _, modifier in ipairs(style.modifiers) do
    table.insert(groups, named("@lsp.mod", modifier))
  end
  for _, modifier in ipairs(style.modifiers) do
    local both, extra = named("@lsp.typemod", style.type, modifier), EXTRAS[style.type .. "." .. modifier]
    table.insert(groups, both)
    if extra and not shows(both) and not shows(named("@lsp.mod", modifier)) then
      table.insert(groups, extra)
    end
  end
  return groups
end

--- Whether text of this style is for the spell checker.
---@param style lexlight.Style
---@return boolean
function M.is_prose(style)
  local scope = style.scope or ""
  return style.type == "comment" or PROSE[scope:match("^markup%.(%a+)") or ""] == true
end

return M

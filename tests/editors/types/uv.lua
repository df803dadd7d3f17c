---@meta
-- The part of libuv that the plugin uses. Neovim 0.11 ships no types for it.

---@class uv.uv_fs_t

---@class uv
---@field now fun(): integer
---@field fs_scandir fun(path: string, done: fun(failure: string?, listing: uv.uv_fs_t?))
---@field fs_scandir_next fun(listing: uv.uv_fs_t): string?
---@field update_time fun()
---@field hrtime fun(): integer
---@field new_timer fun(): uv.uv_timer_t?

---@class uv.uv_timer_t
---@field start fun(self: uv.uv_timer_t, delay: integer, interval: integer, callback: fun())

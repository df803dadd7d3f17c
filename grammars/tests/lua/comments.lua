# the loader passes over this line
--    ^^^^^^ comment
local n =
#list -- a length, since this is not the first line
-- <- operator
--^^^ variable
--    ^^^^^^^^^^^ comment
--[==[ first ]] second ]=] third
--              ^^^^^^ comment
--                         ^^^^^ comment
fourth ]==] local live = 35
-- ^^^^^^^^ comment
--                ^^^^ variable
--                       ^^ number
--[= not long ]] x
--               ^ comment
x = 1 --[
y = 2 ---@type integer
-- <- variable
--    ^^^^^^^^^^^^^^^^ comment.documentation
local face = "🚀🚀 café" local count = 58 -- 𠮷 wide note
--               ^^^^ string
--                                   ^^ number
--                                           ^^^^^^^^^ comment
return count
-- ^^^ keyword

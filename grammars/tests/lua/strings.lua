local blob = [=[ up ]] down -- still ]=]
--                     ^^^^ string
--                          ^^^^^^^^^^^^ string
return blob
-- ^^^ keyword
s = t[ [[a]] ] .. 'it"s' .. "\65\x41\u{1F680}\u{7FFFFFFF}\2555\""
--     ^^^^^ string
--           ^ punctuation
--                ^^^^^^ string
--                           ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ escape
--                                                           ^ string
--                                                            ^^ escape
s = "one\z

     two\
three" .. x
-- ^^^ string
--        ^ variable
s = "\q \256 \xZ \u41 \u{80000000} \u{}" .. x
--   ^^ error "unknown escape"
--      ^^^^ error "255"
--           ^^ error "two"
--               ^^ error "braces"
--                    ^^^^^^^^^^^^ error "too large"
--                                 ^^^^ error
--                                       ^^ operator
s = "open
--  ^ error "not closed"
local recovered = [= 1
-- ^^ keyword
--                ^^ error "second"

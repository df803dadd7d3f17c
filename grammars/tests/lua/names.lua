local function area (shape) return shape.width * shape:height() end
--    ^^^^^^^^ keyword
--             ^^^^ function.definition
--                          ^^^^^^ keyword
--                                       ^^^^^ property
--                                                     ^^^^^^ method
local limit <const> = math.max(require"config".limit, #self.items)
--          ^^^^^^^ modifier
--                    ^^^^ namespace.defaultLibrary
--                         ^^^ function
--                             ^^^^^^^ function.defaultLibrary
--                                                     ^^^^ variable.defaultLibrary
function module.run() if(a)then goto done end ::done:: end
--       ^^^^^^ variable
--              ^^^ function
--                    ^^ keyword
--                              ^^^^ keyword
--                                            ^^^^^^^^ decorator
f = function (type, ...) return a..b // 2 ~= nil end
--            ^^^^ variable
--                  ^^^ operator
--                               ^^ operator
--                                 ^ variable
--                                   ^^ operator
--                                           ^^^ keyword
if a != b then end
--   ^^ error "~="
--      ^ variable

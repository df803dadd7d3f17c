x = { 3, 3., .5, 1e10, 0xA, 0x.8p-1, 0xA., 007, 1ULL, 2i }
--    ^ number
--       ^^ number
--           ^^ number
--               ^^^^ number
--                     ^^^ number
--                          ^^^^^^^ number
--                                   ^^^^ number
--                                         ^^^ number
--                                              ^^^^ number
--                                                    ^^ number
x = 0xe+1
--  ^^^ number
--     ^ operator
x = { 0x, 1e+, 1..2, 3x, 1_000, 0b101, 1.2.3, 0x1p, ok }
--    ^^ error "digit"
--        ^^^ error "exponent"
--             ^^^^ error "space"
--                   ^^ error "malformed"
--                       ^^^^^ error
--                              ^^^^^ error
--                                     ^^^^^ error
--                                            ^^^^ error
--                                                  ^^ variable

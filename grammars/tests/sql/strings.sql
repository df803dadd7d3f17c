SELECT $msg$dog's $$ bowl -- full$msg$ AS phrase, 57 FROM pets; -- real remark
--     ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ string
--                                        ^^^^^^ variable
--                                                ^^ number
--                                                   ^^^^ keyword
--                                                                 ^^^^^^^^^^^ comment
SELECT 'share\' AS folder, 'can''t stop' AS phrase, 68 FROM pets; -- end note
--     ^^^^^^^^ string
--                 ^^^^^^ variable
--                             ^^ escape
--                                 ^^^^ string
--                                          ^^^^^^ variable
--                                                  ^^ number
--                                                     ^^^^ keyword
--                                                                   ^^^^^^^^ comment
SELECT $a$ $A$ $b$a$, price$a$, $1, '', '''', N'x', date'2020-01-01';
--     ^^^^^^^^^^^^^ string
--                    ^^^^^^^^ variable
--                              ^^ parameter
--                                  ^^ string
--                                    ^ punctuation
--                                            ^^^^ string
--                                                  ^^^^ type
SELECT E'it\'s \x41\101\u00e9\q' -- the next part has escapes too
--     ^^^^ string
--         ^^ escape
--             ^^^^^^^^^^^^^^^^ escape
--                                      ^^^^ comment
  'and\'s' AS joined;
--    ^^ escape
--            ^^^^^^ variable
SELECT U&'\0041 \' UESCAPE '!', B'01', X'fF', b'012', x'G';
--     ^^^ string
--        ^^^^^ escape
--                         ^^^ string
--                              ^^^^^ string
--                                     ^^^^^ string
--                                            ^^^^^^ warning "0 and 1"
--                                                    ^^^^ warning "hexadecimal"
SELECT E'\u12 \U1234 \U00110000 \u0000', 1;
--       ^^^^ error "four"
--            ^^^^^^ error "eight"
--                   ^^^^^^^^^^ error "Unicode"
--                              ^^^^^^ error "zero"
--                                       ^ number

select count(*), t.order, "it's ""--", größe::varchar(9) From t where x in(1);
-- ^^^ keyword
--     ^^^^^ function
--                 ^^^^^ property
--                        ^^^^^^^^^^^ variable
--                                     ^^^^^ variable
--                                            ^^^^^^^ type.defaultLibrary
--                                                       ^^^^ keyword
--                                                                      ^^ keyword
SELECT "", ‘curly’, "two
--     ^^ error "empty"
--         ^^^^^^^ warning "curly"
lines" FROM t;
-- ^^^ variable
--     ^^^^ keyword

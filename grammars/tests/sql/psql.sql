\echo Don't run "this twice \quit
-- ^^ macro
--          ^^^ parameter
--                          ^^^^^ macro
\set greeting 'it\'s' \\ SELECT 1;
--            ^^^^^^^ string
--                       ^^^^^^ keyword
COPY pets (id, name) FROM stdin NULL ';'; -- rows follow
--                        ^^^^^ keyword
--                                           ^^^^ comment
1	O'Malley /* 3rd
--^^^^^^^^^^^^^^^ string
\.
SELECT stdin FROM jobs;
-- ^^^ keyword
--     ^^^^^ variable
\copy pets from stdin
2	it's
--^^^^ string
\.
COPY pets TO stdout;
SELECT 1;
-- ^^^ keyword

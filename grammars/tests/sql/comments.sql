/* outer /* inner */ remainder */ SELECT 91 FROM pets;
--          ^^^^^ comment
--                   ^^^^^^^^^^^^ comment
--                                ^^^^^^ keyword
--                                       ^^ number
--                                               ^^^^ variable
SELECT a */* it's */ b, c <@--- it's
--       ^ operator
--        ^^^^^^^^^^ comment
--                        ^^ operator
--                          ^^^^^^^^ comment
  d->>'k', /*/ still **/ e;
-- ^^^ operator
--         ^^^^^^^^^^^^^ comment
--                       ^ variable

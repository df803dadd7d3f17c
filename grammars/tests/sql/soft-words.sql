CREATE TABLE IF NOT EXISTS app.pets(key text PRIMARY KEY, owner int REFERENCES people(id));
--                  ^^^^^^ keyword
--                             ^^^^ variable
--                                  ^^^ variable
--                                                   ^^^ keyword
--                                                        ^^^^^ variable
--                                                                             ^^^^^^ variable
SELECT type, comment FROM pets WHERE language = 1 ORDER BY key DESC;
--     ^^^^ variable
--           ^^^^^^^ variable
--                                   ^^^^^^^^ variable
--                                                         ^^^ variable
ALTER TABLE pets ALTER a TYPE text; CREATE FUNCTION app.age (int) RETURNS TABLE (a int) LANGUAGE sql;
--                       ^^^^ keyword
--                                                      ^^^ function
--                                                                                      ^^^^^^^^ keyword

do goto done end local goto = 1; goto(goto)
-- ^^^^ keyword
--                     ^^^^ variable
--                               ^^^^ function
function app.view.draw () end function app.view:hide () end
--       ^^^ variable
--           ^^^^ property
--                ^^^^ function.definition
--                                              ^^^^ method

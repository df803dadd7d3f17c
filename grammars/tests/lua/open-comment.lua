x = 1 --[=[ open ]]
--    ^^^^^ error "never closed"

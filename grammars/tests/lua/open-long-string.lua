x = [==[ open ]=]
--  ^^^^ error "never closed"

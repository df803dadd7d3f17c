SELECT $a$ open $b$;
--     ^^^ error "never closed"

SELECT 'open;
--     ^ error "never closed"

echo it's
#      ^ error "string is never closed"

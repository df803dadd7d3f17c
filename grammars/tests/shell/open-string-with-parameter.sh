echo "$a" "open $b
#         ^^^^^ error "string is never closed"
next

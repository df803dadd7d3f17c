echo $((1 + 2
#    ^^^ error "never closed"

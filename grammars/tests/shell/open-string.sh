echo "open $(inner
#    ^ error "string is never closed"

echo ${x:-a
#    ^^^ error "never closed"

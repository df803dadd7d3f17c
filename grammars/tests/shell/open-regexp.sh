[[ $a =~ (b ]]
#        ^ error "never closed"

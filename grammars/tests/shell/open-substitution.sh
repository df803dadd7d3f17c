x=$(ls | wc
# ^^ error "parenthesis"
next

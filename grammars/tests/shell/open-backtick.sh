x=`ls | wc
# ^ error "backtick"

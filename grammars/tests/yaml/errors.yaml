open: "no end
#     ^ error "never closed"
after: [1, 2
#^^^^ property
#      ^ error "never closed"
wrong: {a: 1]
#^^^^ property
#           ^ error "does not match"
title: Note: this
#^^^^^^^^^^ !error
#          ^ error "must be quoted"
path: "C:\docs"
#        ^^ error "unknown escape"
scope: @types/node
#      ^^^^^^^^^^^ error "must be quoted"
list: - a
#     ^ error "start its line"
block: | text
#        ^^^^ error "next line"
nested:
	tab: 1
# <- error "tab"

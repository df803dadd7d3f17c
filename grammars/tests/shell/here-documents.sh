sort <<STOP | uniq # side note
#             ^^^^ function
#                    ^^^^^^^^^ comment
pear's # body text
# ^^^^^^^^^^^^^^^^ string
STOP
finish_up
# ^^^^^^^ function
merge 3<<ONE 4<<'TWO'
first body $name \$5 $(date "+%s")
# ^^^^^^^^ string
#          ^^^^^ variable
#                ^^ escape
#                      ^^^^ function
ONE
second body isn't code $(
# ^^^^^^^^^^^^^^^^^^^^^^^ string
TWO
wrap_up # real remark
# ^^^^^ function
#         ^^^^^^^^^^^ comment
cat <<- "THE END" <<\B
	 THE END
	THE END of it
#        ^^^^^ string
	THE END
	B
it's `text
# ^^^^^^^^ string
B
cat <<A
joined \
A
it's text
# ^^^^^^^ string
A
cat <<''
it's text
# ^^^^^^^ string

cat <<E"O"F
it's $text
# ^^^^^^^^ string
EOF
text=$(cat <<A
it's )
# ^^^^ string
A
) other=`cat <<A
# ^^^^^ variable
it's
A`
cat <<< word
after_word
# ^^^^^^^^ function
cat <<\)
it's
# ^^ string
)
cat <<A
a `stray one
# ^ error "backtick"
#  ^^^^^ string
A
cat <<; next
#   ^^ error "needs a word"
#       ^^^^ function

cat <<EOF
#     ^^^ error "here-document"
text
  EOF

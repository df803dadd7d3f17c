#!/usr/bin/env zsh
# <- dialect "zsh"
echo ${(f)lines}
#    ^^ dialect "zsh"
dnl a note
# <- dialect "m4"
{% if x %}
# <- dialect "Jinja"

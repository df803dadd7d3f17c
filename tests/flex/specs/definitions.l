/* pieces: ["a", "b", "c", "d", "x", "ab", "#", "^", "$", " ", "\n", "{quoted}"] */
starts      ^#a
ends        b|c$
either      a|b
quoted      "{quoted}"|[{either}]d
%%
{starts}+
d{ends}
x{either}
c/d{either}
a$b|b^
{quoted}
"<<EOF>>"
[a-d]*

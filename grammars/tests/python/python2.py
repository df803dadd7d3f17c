print "old"
# <- dialect "Python 2"
print >>sys.stderr, x
# <- dialect
print name, age
# <- dialect
raise ValueError, "old"
# <- dialect
except IOError, why: pass
# <- dialect
big = 4096L
#     ^^^^^ dialect
#     ^^^^^ error "suffix L"
raw = ur'x'
#     ^^ dialect

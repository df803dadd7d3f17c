int top;
//  ^^^ variable
/* one
// ^^^ comment
   two */ int mid = 64;
// ^^^ comment
//            ^^^ variable
//                  ^^ number
// spliced \
int hidden;
// <- comment
// ^^^^^^^^ comment
const char *low = "final text";
//          ^^^ variable
//                 ^^^^^^^^^^ string
#if 0
it's not code
#endif
int bad = 0b2;
//        ^^^ error

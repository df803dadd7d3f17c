int kept;
//  ^^^^ variable
// folder is tmp\
int swallowed;
// <- comment
// ^^^^^^^^^^^ comment
int visible = 41;
//  ^^^^^^^ variable
//            ^^ number
int first; /\
//  ^^^^^ variable
* split opener *\
//^^^^^^^^^^^^ comment
/ int second;
//    ^^^^^^ variable
const char *msg = "upper \
//                 ^^^^^ string
lower";
// <- string
// ^^ string
int name\
123 = 0x\
// <- variable
//    ^^ number
1F;
// <- number
char *tab = "\\
tafter";
// <- escape
 // <- string
// ^^^^ string

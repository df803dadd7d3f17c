x = "one \
  two"; // note
//^^^^ string
//      ^^^^^^^ comment
let y = /open
// <- keyword
//      ^ error "never closed"
let z;
// <- keyword

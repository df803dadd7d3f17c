x = 1; /* open
//     ^^ error "never closed"
  x = 2;
//^^^^^^ comment

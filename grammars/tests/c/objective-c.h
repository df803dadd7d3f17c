id a = @[@1, @-2, @YES, @{@"k": @(n)}], b = @MACRO;
//     ^ keyword
//                ^^^^ keyword
//                                          ^ keyword
void f(void) { @autoreleasepool { @synchronized (a) { @throw b; } } @weakify(self); @onExit { } }
//             ^^^^^^^^^^^^^^^^ keyword
//                                ^^^^^^^^^^^^^ keyword
//                                                    ^^^^^^ keyword
//                                                                   ^^^^^^^ function
char *e = @encode(int), 𐥀𲎰;
//        ^^^^^^^ keyword
//                      ^^ variable

%%
a   /* open
//  ^^ error "comment"

%{
// <- error "never closed"
int a;

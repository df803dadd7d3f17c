/* Counts down. */
#include <stdio.h>

int main(void) {
    for (int left = 3; left > 0; left--)
        printf("%d to go\n", left);
    return 0;
}

/* Stands for an editor on Windows until it is killed. It starts the command line that it is given, on its own
   standard streams, or else prints its process id. */
#include <stdio.h>
#include <windows.h>

int main(int count, char **arguments) {
  if (count > 1) {
    STARTUPINFOA startup = {.cb = sizeof startup,
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                            .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                            .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION child;
    if (!CreateProcessA(NULL, arguments[1], NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child)) return 1;
  } else {
    printf("%lu\n", GetCurrentProcessId());
    fflush(stdout);
  }
  Sleep(INFINITE);
}

/* What the actions of lex_files.py call. */

static int pushed;
/* Whether the last action called `yymore`. If the input ends there, flex cannot go on to another. */
static int keeps_text;

/* A seeded number below `count`. */
static int roll(int count);
static int starts_action(int action);
static void show(const char *label);
int read_a_little(char *into, int most);
void give_back(void);
void put_back(void);
void read_on(void);
void restart(void);
void include(void);
static int leave(void);

/* ---- Memory, UTF-8 and sets of strings ---- */

/* Define these when compiling, to manage memory in your own way. The last must not return. */
#ifndef LX_REALLOC
#define LX_REALLOC realloc
#define LX_FREE free
#endif
#ifndef LX_OUT_OF_MEMORY
#define LX_OUT_OF_MEMORY() (fputs("the scanner is out of memory\n", stderr), exit(2))
#endif

#define LX_NOWHERE ((size_t)-1)
#define LX_REPLACEMENT 0xFFFDu

static size_t lx_least(size_t a, size_t b) { return a < b ? a : b; }
static size_t lx_most(size_t a, size_t b) { return a > b ? a : b; }

static void *lx_resize(void *block, size_t count, size_t size) {
  block = count > LX_NOWHERE / size ? NULL : LX_REALLOC(block, lx_most(count, 1) * size);
  if (!block) LX_OUT_OF_MEMORY();
  return block;
}

static void *lx_zeroed(size_t count, size_t size) { return memset(lx_resize(NULL, count, size), 0, count * size); }

/* A list that grows. All zeros is an empty one. */
#define LX_LIST(type)                                                                                                  \
  struct {                                                                                                             \
    type *items;                                                                                                       \
    size_t count, capacity;                                                                                            \
  }

#define LX_RESERVE(type, list, wanted)                                                                                 \
  do {                                                                                                                 \
    if ((list).capacity < (wanted)) {                                                                                  \
      (list).capacity = lx_most(2 * (list).capacity + 8, (wanted));                                                    \
      (list).items = (type *)lx_resize((list).items, (list).capacity, sizeof(type));                                   \
    }                                                                                                                  \
  } while (0)

#define LX_APPEND(type, list, item)                                                                                    \
  do {                                                                                                                 \
    LX_RESERVE(type, list, (list).count + 1);                                                                          \
    (list).items[(list).count++] = (item);                                                                             \
  } while (0)

/* A string that grows. Once it has been added to, a NUL follows it. */
typedef LX_LIST(char) lx_string;

static void lx_add_bytes(lx_string *string, const void *bytes, size_t length) {
  LX_RESERVE(char, *string, string->count + length + 1);
  if (length > 0) memcpy(string->items + string->count, bytes, length);
  string->count += length;
  string->items[string->count] = '\0';
}

static void lx_add(lx_string *string, const char *text) { lx_add_bytes(string, text, strlen(text)); }

static void lx_add_character(lx_string *string, uint32_t code) {
  static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
  unsigned char bytes[4];
  size_t last = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  for (size_t at = last; at > 0; at--, code >>= 6) bytes[at] = (unsigned char)(0x80 | (code & 0x3F));
  bytes[0] = (unsigned char)(leads[last] | code);
  lx_add_bytes(string, bytes, last + 1);
}

static int lx_is_continuation(unsigned byte) { return (byte & 0xC0) == 0x80; }

/* The bytes of the character that starts with `lead`. */
static size_t lx_width(unsigned lead) { return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4; }

/* Reads the first character of `length` bytes, and gives its width. What is not UTF-8 reads as U+FFFD. */
static size_t lx_decode(const unsigned char *bytes, size_t length, uint32_t *code) {
  unsigned lead = bytes[0];
  size_t width = lx_width(lead);
  /* These bounds rule out needless bytes, surrogates, and codes past the last. */
  unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  *code = width > 1 ? lead & 0x7Fu >> width : lead < 0x80 ? lead : LX_REPLACEMENT;
  for (size_t at = 1; at < width; at++, low = 0x80, high = 0xBF) {
    if (at == length || bytes[at] < low || bytes[at] > high) {
      *code = LX_REPLACEMENT;
      return at;
    }
    *code = *code << 6 | (bytes[at] & 0x3Fu);
  }
  return width;
}

/* A byte's value as a digit: 36 if it is none. */
static unsigned lx_digit(unsigned byte) {
  return byte - '0' < 10 ? byte - '0' : (byte | 32) - 'a' < 26 ? (byte | 32) - 'a' + 10 : 36;
}

/* How many of the sorted `numbers` are at most `number`. */
static size_t lx_rank(lx_numbers numbers, uint32_t number) {
  size_t low = 0, high = numbers.count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (numbers.items[middle] <= number)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static int lx_contains(lx_numbers numbers, uint32_t number) {
  size_t rank = lx_rank(numbers, number);
  return rank > 0 && numbers.items[rank - 1] == number;
}

/* FNV-1a, with its upper half folded in, since tables use the low bits. */
static size_t lx_hash(const void *bytes, size_t length) {
  uint64_t hash = 0xCBF29CE484222325u;
  for (size_t at = 0; at < length; at++) hash = (hash ^ ((const unsigned char *)bytes)[at]) * 0x100000001B3u;
  return (size_t)(hash ^ hash >> 32);
}

/* A set of strings, in a hash table that is at most half full. */
typedef struct lx_symbols {
  LX_LIST(lx_symbol *) entries;
  lx_symbol **slots;
  size_t slot_count;
} lx_symbols;

static lx_symbol **lx_slot_for(const lx_symbols *symbols, const void *name, size_t length) {
  for (size_t at = lx_hash(name, length);; at++) {
    lx_symbol **slot = &symbols->slots[at & (symbols->slot_count - 1)];
    if (!*slot || ((*slot)->length == length && memcmp((*slot)->name, name, length) == 0)) return slot;
  }
}

static lx_symbol *lx_intern(lx_symbols *symbols, const void *name, size_t length) {
  if (2 * symbols->entries.count >= symbols->slot_count) {
    LX_FREE(symbols->slots);
    symbols->slot_count = lx_most(2 * symbols->slot_count, 64);
    symbols->slots = (lx_symbol **)lx_zeroed(symbols->slot_count, sizeof(lx_symbol *));
    for (size_t at = 0; at < symbols->entries.count; at++) {
      lx_symbol *symbol = symbols->entries.items[at];
      *lx_slot_for(symbols, symbol->name, symbol->length) = symbol;
    }
  }
  lx_symbol **slot = lx_slot_for(symbols, name, length);
  if (!*slot) {
    *slot = (lx_symbol *)lx_zeroed(1, sizeof(lx_symbol) + length + 1);
    (*slot)->name = (const char *)memcpy(*slot + 1, name, length);
    (*slot)->length = length;
    (*slot)->number = symbols->entries.count;
    LX_APPEND(lx_symbol *, symbols->entries, *slot);
  }
  return *slot;
}

static void lx_free_symbols(lx_symbols *symbols) {
  for (size_t at = 0; at < symbols->entries.count; at++) LX_FREE(symbols->entries.items[at]);
  LX_FREE(symbols->entries.items);
  LX_FREE(symbols->slots);
}

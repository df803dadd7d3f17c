/* ---- The values of constants. Where one cannot be had exactly there is none, or it is too large. ---- */

/* Bytes that are being read. */
typedef struct lx_bytes_left {
  const unsigned char *next, *end;
} lx_bytes_left;

/* A string that is being decoded. */
typedef struct lx_decoder {
  lx_string *string;
  uint32_t high; /* the first half of a surrogate pair, or 0 */
  int has_failed;
} lx_decoder;

/* Takes the next byte if it is `byte`. */
static int lx_eat(lx_bytes_left *text, unsigned byte) {
  if (text->next == text->end || *text->next != byte) return 0;
  text->next++;
  return 1;
}

static void lx_integer(lx_value *value, lx_bytes_left text, unsigned radix) {
  int is_negative = lx_eat(&text, '-');
  unsigned long long size = 0;
  for (; text.next < text.end && value->type != LX_VALUE_TOO_LARGE; text.next++) {
    unsigned digit = lx_digit(*text.next);
    if (digit >= radix) continue;
    int overflows = size > ULLONG_MAX / 64 && size > (ULLONG_MAX - digit) / radix;
    value->type = overflows ? LX_VALUE_TOO_LARGE : LX_VALUE_INTEGER;
    size = size * radix + digit;
  }
  if (value->type != LX_VALUE_INTEGER) return;
  value->real = is_negative ? -(double)size : (double)size;
  value->natural = is_negative ? 0 : size;
  if (size <= LLONG_MAX)
    value->integer = is_negative ? -(long long)size : (long long)size;
  else if (is_negative && size - 1 == LLONG_MAX)
    value->integer = LLONG_MIN;
  else
    value->type = is_negative ? LX_VALUE_TOO_LARGE : LX_VALUE_UNSIGNED;
}

/* Hands the number to `strtod`, spelt in `scratch` as the current locale wants it. */
static void lx_real(lx_value *value, lx_bytes_left text, unsigned radix, lx_string *scratch) {
  lx_add(scratch, lx_eat(&text, '-') ? "-" : "");
  if (radix == 16) {
    if (text.end - text.next > 1 && text.next[0] == '0' && (text.next[1] | 32) == 'x') text.next += 2;
    lx_add(scratch, "0x");
  }
  for (; text.next < text.end; text.next++) {
    unsigned byte = *text.next;
    if (byte <= ' ' || byte == '(' || byte == ',' || (byte | 32) == 'x') return;
    if (byte == '.')
      lx_add(scratch, localeconv()->decimal_point);
    else if (byte != '_' && byte != '\'')
      lx_add_bytes(scratch, text.next, 1);
  }
  char *end;
  value->real = strtod(scratch->items, &end);
  if (end == scratch->items || *end != '\0') return;
  int is_infinite = value->real != 0 && value->real / 2 == value->real;
  value->type = is_infinite && !strpbrk(scratch->items, "iI") ? LX_VALUE_TOO_LARGE : LX_VALUE_REAL;
}

static void lx_decode_bytes(lx_decoder *decoder, const void *bytes, size_t length) {
  if (length > 0 && decoder->high) decoder->has_failed = 1;
  if (decoder->string->count <= LX_VALUE_BYTES) lx_add_bytes(decoder->string, bytes, length);
}

static void lx_decode_byte(lx_decoder *decoder, unsigned long long code) {
  unsigned char byte = (unsigned char)code;
  if (code > 0xFF) decoder->has_failed = 1;
  lx_decode_bytes(decoder, &byte, 1);
}

static void lx_decode_character(lx_decoder *decoder, unsigned long long code) {
  uint32_t high = decoder->high;
  int is_low = code >= 0xDC00 && code < 0xE000;
  decoder->high = 0;
  if (code > 0x10FFFF || is_low != (high != 0))
    decoder->has_failed = 1;
  else if (code >= 0xD800 && code < 0xDC00)
    decoder->high = (uint32_t)code;
  else if (decoder->string->count <= LX_VALUE_BYTES)
    lx_add_character(decoder->string, (uint32_t)(high ? 0x10000 + ((high - 0xD800) << 10) + (code - 0xDC00) : code));
}

/* Takes from one to `most` digits. */
static unsigned long long lx_digits(lx_decoder *decoder, lx_bytes_left *text, unsigned radix, unsigned most) {
  unsigned long long number = 0;
  unsigned count = 0;
  for (; count < most && text->next < text->end && lx_digit(*text->next) < radix; count++)
    number = number * radix + lx_digit(*text->next++);
  if (count == 0) decoder->has_failed = 1;
  return number;
}

/* Takes what follows a backslash. */
static void lx_decode_escape(lx_decoder *decoder, lx_bytes_left *text) {
  static const char letters[] = "abtnvfre", meanings[] = "\a\b\t\n\v\f\r\033";
  if (text->next == text->end) {
    decoder->has_failed = 1;
  } else if (lx_digit(*text->next) < 8) {
    lx_decode_byte(decoder, lx_digits(decoder, text, 8, 3));
  } else if (lx_eat(text, 'x')) {
    lx_decode_byte(decoder, lx_digits(decoder, text, 16, 2));
  } else if (lx_eat(text, 'u')) {
    int has_braces = lx_eat(text, '{');
    lx_decode_character(decoder, lx_digits(decoder, text, 16, has_braces ? 8 : 4));
    if (has_braces && !lx_eat(text, '}')) decoder->has_failed = 1;
  } else if (lx_eat(text, 'U')) {
    lx_decode_character(decoder, lx_digits(decoder, text, 16, 8));
  } else if (lx_eat(text, '\r')) {
    lx_eat(text, '\n');
  } else if (!lx_eat(text, '\n')) {
    const char *letter = (const char *)memchr(letters, *text->next, sizeof letters - 1);
    lx_decode_byte(decoder, letter ? (unsigned char)meanings[letter - letters] : *text->next);
    text->next++;
  }
}

/* Takes text with its line ends as LF. */
static void lx_decode_text(lx_decoder *decoder, lx_bytes_left text, int has_escapes) {
  while (text.next < text.end) {
    const unsigned char *run = text.next;
    while (text.next < text.end && *text.next != '\r' && (*text.next != '\\' || !has_escapes)) text.next++;
    lx_decode_bytes(decoder, run, (size_t)(text.next - run));
    if (lx_eat(&text, '\\')) {
      lx_decode_escape(decoder, &text);
    } else if (lx_eat(&text, '\r')) {
      lx_eat(&text, '\n');
      lx_decode_byte(decoder, '\n');
    }
  }
}

/* Adds one piece of a string. */
static void lx_decode_piece(lx_decoder *decoder, const lx_form *form, lx_bytes_left text) {
  lx_value code = {LX_VALUE_NONE, 0, 0, 0, NULL, 0};
  if (!form || form->type == LX_FORM_INT || form->type == LX_FORM_FLOAT) {
    decoder->has_failed = 1;
  } else if (form->type == LX_FORM_LITERAL) {
    lx_decode_bytes(decoder, form->literal.bytes, form->literal.length);
  } else if (form->type == LX_FORM_TEXT || form->type == LX_FORM_ESCAPED) {
    lx_decode_text(decoder, text, form->type == LX_FORM_ESCAPED);
  } else {
    lx_integer(&code, text, form->radix);
    if (code.type != LX_VALUE_INTEGER || code.integer < 0) decoder->has_failed = 1;
    (form->type == LX_FORM_CHAR ? lx_decode_character : lx_decode_byte)(decoder, code.natural);
  }
}

static void lx_finish_decoding(const lx_decoder *decoder, lx_value *value) {
  if (decoder->has_failed) return;
  if (decoder->string->count > LX_VALUE_BYTES) {
    value->type = LX_VALUE_TOO_LARGE;
  } else if (!decoder->high) {
    lx_add(decoder->string, "");
    value->type = LX_VALUE_TEXT;
    value->text = decoder->string->items;
    value->length = decoder->string->count;
  }
}

/* An adaptive binary range coder. One function both writes and reads, so the two cannot disagree.
 */
#pragma once

#include <glib.h>

/* The chance of a 1 in 65536ths, which moves by 1/(seen + 2) of the way, ever slower. */
typedef struct {
  guint16 chance, seen;
} SsBit;

#define SS_FRESH_BIT ((SsBit){32768, 0})

enum { SS_SLOWEST_BIT = 254, SS_LEAST_CHANCE = 24 };

typedef struct {
  guint32 low, high;
  GByteArray *out; /* NULL when reading */
  guint32 value;
  const guint8 *in;
  gsize length, taken; /* bytes past the end read as 0 */
} SsRangeCoder;

static inline guint32 ss_coder_next_byte(SsRangeCoder *coder) {
  return coder->taken++ < coder->length ? coder->in[coder->taken - 1] : 0;
}

static inline SsRangeCoder ss_coder_writing(GByteArray *out) {
  return (SsRangeCoder){.high = G_MAXUINT32, .out = out};
}

static inline SsRangeCoder ss_coder_reading(const guint8 *in, gsize length) {
  SsRangeCoder coder = {.high = G_MAXUINT32, .in = in, .length = length};
  for (int i = 0; i < 4; i++)
    coder.value = coder.value << 8 | ss_coder_next_byte(&coder);
  return coder;
}

/* Returns the bit: the one given when writing, and the one found when reading. */
static inline int ss_code_at_chance(SsRangeCoder *coder, guint32 chance, int bit) {
  const guint32 middle = coder->low + (guint32)((guint64)(coder->high - coder->low) * chance >> 16);
  bit = coder->out ? bit : coder->value <= middle;
  coder->high = bit ? middle : coder->high;
  coder->low = bit ? coder->low : middle + 1;
  while ((coder->low ^ coder->high) >> 24 == 0) {
    if (coder->out)
      g_byte_array_append(coder->out, &(guint8){(guint8)(coder->low >> 24)}, 1);
    else
      coder->value = coder->value << 8 | ss_coder_next_byte(coder);
    coder->low <<= 8;
    coder->high = coder->high << 8 | 255;
  }
  return bit;
}

static inline int ss_code_bit(SsRangeCoder *coder, SsBit *model, int bit) {
  bit = ss_code_at_chance(coder, model->chance, bit);
  const int gap = (bit ? 65536 - SS_LEAST_CHANCE : SS_LEAST_CHANCE) - model->chance;
  model->chance =
      (guint16)(model->chance + (model->seen == SS_SLOWEST_BIT ? gap / (SS_SLOWEST_BIT + 2)
                                                               : gap / (model->seen + 2)));
  model->seen = (guint16)MIN(model->seen + 1, SS_SLOWEST_BIT);
  return bit;
}

/* `count` bits at even chance, the highest first. */
static inline int ss_code_plain_bits(SsRangeCoder *coder, int count, int value) {
  int coded = 0;
  while (count-- > 0)
    coded = coded << 1 | ss_code_at_chance(coder, 32768, value >> count & 1);
  return coded;
}

/* One more byte settles the last bits. A reader is then exactly three bytes past the end. */
static inline void ss_coder_finish(SsRangeCoder *coder) {
  g_byte_array_append(coder->out, &(guint8){(guint8)((coder->low >> 24) + 1)}, 1);
}

static inline gboolean ss_coder_overran(const SsRangeCoder *coder) {
  return coder->taken > coder->length + 3;
}

/* A whole number: whether it is 0, its sign, then its size in unary and past that in Exp-Golomb. */
enum { SS_UNARY_BITS = 14, SS_LONGEST_GOLOMB = 20 };

typedef struct {
  SsBit above[SS_UNARY_BITS + 1]; /* whether the size is above 0, above 1, and so on */
} SsNumberModel;

static inline int ss_code_number(SsRangeCoder *coder, SsNumberModel *model, SsBit *sign,
                                 int number) {
  const int wanted = ABS(number);
  if (!ss_code_bit(coder, &model->above[0], wanted > 0))
    return 0;
  const int negative = ss_code_bit(coder, sign, number < 0);
  int size = 1, bits = 0;
  while (size <= SS_UNARY_BITS && ss_code_bit(coder, &model->above[size], wanted > size))
    size++;
  if (size > SS_UNARY_BITS) {
    const int rest = MAX(wanted - SS_UNARY_BITS, 1);
    while (bits < SS_LONGEST_GOLOMB && ss_code_plain_bits(coder, 1, rest >> (bits + 1) != 0))
      bits++;
    size = SS_UNARY_BITS + (1 << bits | ss_code_plain_bits(coder, bits, rest));
  }
  return negative ? -size : size;
}

/* Makes all the SsBits that a model consists of fresh. */
static inline void ss_models_reset(void *models, gsize bytes) {
  for (SsBit *bit = models; bytes > 0; bytes -= sizeof *bit)
    *bit++ = SS_FRESH_BIT;
}

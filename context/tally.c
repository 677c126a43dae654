/* Counts symbols by raw context. Memory follows the pairs of context and symbol that occur. */
#include "context/contexts.h"
#include "context/key_index.h"
#include "context/neighbourhood.h"
#include "core/memory.h"
#include "entropy/range_coder.h"

/* A pair's key is its context above its symbol. */
enum {
    SYMBOL_BITS = 16
};

struct cx_tally {
    cx_layout layout; /* its alphabet is 0 until the first band */
    cx_key_index contexts, pairs;
    uint32_t *pair_counts;
    size_t pair_capacity;
    uint64_t excess_bits;
};

cx_status cx_tally_open(const cx_template *neighbours, cx_tally **tally, cx_error *error) {
    *tally = NULL;
    cx_tally *made = cx_alloc_zeroed(1, sizeof *made);
    if (!made)
        return CX_OUT_OF_MEMORY(error);
    made->layout.neighbours = *neighbours;
    cx_status status = cx_key_index_open(&made->contexts, cx_key_words(neighbours->size), 0, error);
    if (!status)
        status = cx_key_index_open(&made->pairs, 1, 0, error);
    if (status)
        cx_tally_close(made);
    else
        *tally = made;
    return status;
}

void cx_tally_close(cx_tally *tally) {
    if (!tally)
        return;
    cx_key_index_close(&tally->contexts);
    cx_key_index_close(&tally->pairs);
    free(tally->pair_counts);
    free(tally);
}

static bool add_pair(cx_tally *tally, uint64_t key) {
    uint32_t *counts =
        cx_grow(tally->pair_counts, &tally->pair_capacity, tally->pairs.count + 1, sizeof *counts);
    if (!counts)
        return false;
    tally->pair_counts = counts;
    counts[tally->pairs.count] = 1;
    return cx_key_index_add(&tally->pairs, &key) != CX_NO_KEY;
}

static bool count_pair(cx_tally *tally, uint32_t context, uint32_t symbol) {
    const uint64_t key = (uint64_t)context << SYMBOL_BITS | symbol;
    const uint32_t pair = cx_key_index_find(&tally->pairs, &key);
    if (pair == CX_NO_KEY)
        return add_pair(tally, key);
    /* A count stops at its largest value, which only a vast training set could reach. */
    tally->pair_counts[pair] += tally->pair_counts[pair] < UINT32_MAX;
    return true;
}

static cx_status count_samples(cx_tally *tally, const cx_symbols *symbols,
                               const cx_neighbourhood *around, uint32_t *of_samples,
                               cx_error *error) {
    size_t sample = 0;
    uint64_t key[CX_MAX_KEY_WORDS] = {0};
    for (size_t y = 0; y < symbols->height; y++) {
        int16_t *row = cx_neighbourhood_row(around, y);
        for (size_t x = 0; x < symbols->width; x++, sample++) {
            const uint32_t symbol = symbols->data[sample];
            cx_neighbourhood_key(around, row + x, key);
            const uint32_t context = cx_key_index_number(&tally->contexts, key);
            if (context == CX_NO_KEY || !count_pair(tally, context, symbol))
                return CX_OUT_OF_MEMORY(error);
            if (of_samples)
                of_samples[sample] = context;
            row[x] = (int16_t)((int32_t)symbol - (int32_t)symbols->zero);
        }
    }
    return CX_OK;
}

/* `of_samples`, unless NULL, receives each sample's raw context. */
static cx_status count_band(cx_tally *tally, const cx_band *band, uint32_t *of_samples,
                            cx_error *error) {
    const cx_symbols *symbols = band->symbols;
    if (tally->layout.alphabet == 0) {
        tally->layout.orientation = band->orientation;
        tally->layout.alphabet = symbols->alphabet;
        tally->layout.zero = symbols->zero;
    }
    if (symbols->alphabet != tally->layout.alphabet || symbols->zero != tally->layout.zero)
        return CX_FAIL(error, CX_ERROR_ARGUMENT, "bands counted together must share one quantizer");
    cx_neighbourhood around;
    cx_status status = cx_neighbourhood_open(&around, band, &tally->layout.neighbours, error);
    if (status)
        return status;
    status = count_samples(tally, symbols, &around, of_samples, error);
    cx_neighbourhood_close(&around);
    for (size_t i = 0; i < symbols->excess_count; i++)
        tally->excess_bits += cx_golomb_bits(symbols->excess[i]);
    return status;
}

cx_status cx_tally_add(cx_tally *tally, const cx_band *band, cx_error *error) {
    const cx_status status = cx_band_check(band, error);
    return status ? status : count_band(tally, band, NULL, error);
}

/* A counting sort of the pairs by context. */
static void fill_histograms(const cx_tally *tally, cx_contexts *made) {
    const uint64_t *pairs = tally->pairs.keys;
    for (size_t pair = 0; pair < tally->pairs.count; pair++)
        made->first[(pairs[pair] >> SYMBOL_BITS) + 1]++;
    /* Until the end, first[context + 1] is where the context's next entry goes. */
    for (size_t context = 0, start = 0; context < made->count; context++) {
        const size_t length = made->first[context + 1];
        made->first[context + 1] = start;
        start += length;
    }
    for (size_t pair = 0; pair < tally->pairs.count; pair++)
        made->entries[made->first[(pairs[pair] >> SYMBOL_BITS) + 1]++] =
            (cx_symbol_count){(uint16_t)pairs[pair], tally->pair_counts[pair]};
}

static void sort_histogram(cx_symbol_count *entries, size_t length) {
    for (size_t i = 1; i < length; i++) {
        const cx_symbol_count moved = entries[i];
        size_t place = i;
        for (; place > 0 && entries[place - 1].symbol > moved.symbol; place--)
            entries[place] = entries[place - 1];
        entries[place] = moved;
    }
}

cx_status cx_tally_contexts(const cx_tally *tally, cx_contexts **contexts, cx_error *error) {
    *contexts = NULL;
    if (tally->contexts.count == 0)
        return CX_FAIL(error, CX_ERROR_ARGUMENT, "no band has been counted");
    const cx_status status = cx_contexts_alloc(tally->contexts.count, tally->pairs.count,
                                               &tally->layout, true, contexts, error);
    if (status)
        return status;
    cx_contexts *made = *contexts;
    fill_histograms(tally, made);
    for (size_t context = 0; context < made->count; context++) {
        sort_histogram(made->entries + made->first[context],
                       made->first[context + 1] - made->first[context]);
        cx_key_unpack(tally->contexts.keys + context * tally->contexts.words,
                      made->layout.neighbours.size, cx_contexts_values(made, context));
    }
    made->excess_bits = tally->excess_bits;
    cx_contexts_sum_up(made);
    return CX_OK;
}

cx_status cx_contexts_gather(const cx_band *band, const cx_template *neighbours,
                             cx_contexts **contexts, cx_error *error) {
    *contexts = NULL;
    const cx_symbols *symbols = band->symbols;
    cx_tally *tally = NULL;
    cx_status status = cx_band_check(band, error);
    if (!status)
        status = cx_tally_open(neighbours, &tally, error);
    if (status)
        return status;
    uint32_t *of_samples = cx_alloc(symbols->width * symbols->height, sizeof *of_samples);
    status = of_samples ? count_band(tally, band, of_samples, error) : CX_OUT_OF_MEMORY(error);
    if (!status)
        status = cx_tally_contexts(tally, contexts, error);
    cx_tally_close(tally);
    if (*contexts)
        (*contexts)->of_samples = of_samples;
    else
        free(of_samples);
    return status;
}

#include "source/h264/data/cabac.h"

#include <math.h>

void cx_cabac_fill_tables(cx_cabac *cabac) {
    for (uint32_t range = 1; range < 512; range++)
        cabac->log2_of[range] = (uint16_t)lround(CX_BIN_COST_PARTS * log2(range));
}

/* 9.3.1.1 */
void cx_cabac_start_contexts(cx_cabac *cabac, uint32_t table, int32_t qp) {
    for (size_t context = 0; context < CX_CABAC_CONTEXTS; context++) {
        const int8_t *line = cx_cabac_starts[table][context];
        int32_t start = (line[0] * qp >> 4) + line[1];
        start = start < 1 ? 1 : start;
        start = start > 126 ? 126 : start;
        cabac->states[context] = (uint8_t)(start <= 63 ? 2 * (63 - start) : 2 * (start - 64) + 1);
    }
}

bool cx_cabac_start_engine(cx_cabac *cabac) {
    cabac->range = 510;
    cabac->offset = cx_cabac_bits(cabac, 9);
    return cabac->offset < cabac->range;
}

uint32_t cx_cabac_terminate(cx_cabac *cabac) {
    if (cabac->offset < cabac->range - 2) {
        cx_cabac_narrow(cabac, cabac->range - 2);
        return 0;
    }
    /* The flush writes the nine bits that the decoder holds, less what the range had left. */
    cabac->spent += cabac->log2_of[cabac->range];
    return 1;
}

uint32_t cx_cabac_golomb(cx_cabac *cabac, uint32_t order) {
    const uint32_t longest = 24;
    uint32_t value = 0;
    for (; cx_cabac_bypass(cabac); order++) {
        if (order == longest)
            return UINT32_MAX;
        value += 1U << order;
    }
    while (order-- > 0)
        value += cx_cabac_bypass(cabac) << order;
    return value;
}

/* Reading and spelling templates. */
#include "context/template.h"

#include "core/memory.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    /* A longer walk reads better as an offset. */
    LONGEST_SPELLED_WALK = 4,
    NAME_ROOM = 32,
};

static void spell(cx_neighbour neighbour, char name[NAME_ROOM]) {
    const int across = abs(neighbour.dx), down = abs(neighbour.dy);
    if (across + down == 0 || across + down > LONGEST_SPELLED_WALK)
        (void)snprintf(name, NAME_ROOM, "%d:%d", neighbour.dx, neighbour.dy);
    else
        (void)snprintf(name, NAME_ROOM, "%.*s%.*s", down, neighbour.dy < 0 ? "NNNN" : "SSSS",
                       across, neighbour.dx < 0 ? "WWWW" : "EEEE");
}

cx_status cx_template_add(cx_template *neighbours, cx_neighbour added, cx_error *error) {
    if (abs(added.dx) > CX_MAX_REACH || abs(added.dy) > CX_MAX_REACH)
        return CX_FAIL(error, CX_ERROR_ARGUMENT,
                       "a template's neighbours lie at most %d samples away", CX_MAX_REACH);
    char name[NAME_ROOM];
    spell(added, name);
    if (added.dy > 0 || (added.dy == 0 && added.dx >= 0))
        return CX_FAIL(error, CX_ERROR_ARGUMENT,
                       "the template is not causal: a decoder does not yet know %s; use "
                       "neighbours to the west or in the rows above",
                       name);
    for (uint32_t i = 0; i < neighbours->size; i++)
        if (memcmp(&neighbours->at[i], &added, sizeof added) == 0)
            return CX_FAIL(error, CX_ERROR_ARGUMENT, "the template names %s twice", name);
    if (neighbours->size == CX_MAX_NEIGHBOURS)
        return CX_FAIL(error, CX_ERROR_ARGUMENT, "a template has at most %u neighbours",
                       CX_MAX_NEIGHBOURS);
    const size_t used = strlen(neighbours->text);
    (void)snprintf(neighbours->text + used, sizeof neighbours->text - used, "%s%s", used ? "," : "",
                   name);
    neighbours->at[neighbours->size++] = added;
    return CX_OK;
}

static bool read_walk(const char *text, const char *end, cx_neighbour *neighbour) {
    for (; text < end; text++) {
        const int step = toupper((unsigned char)*text);
        if (!strchr("NSWE", step))
            return false;
        neighbour->dx += (step == 'E') - (step == 'W');
        neighbour->dy += (step == 'S') - (step == 'N');
    }
    return true;
}

/* Anything out of reach is kept just out of reach, for cx_template_add to refuse. */
static bool read_distance(const char *text, const char *end, int32_t *distance) {
    char *stop;
    const long value = strtol(text, &stop, 10);
    *distance = value < -CX_MAX_REACH || value > CX_MAX_REACH ? CX_MAX_REACH + 1 : (int32_t)value;
    return stop != text && stop == end;
}

static bool read_neighbour(const char *text, const char *end, cx_neighbour *neighbour) {
    *neighbour = (cx_neighbour){0};
    const char *colon = memchr(text, ':', (size_t)(end - text));
    if (colon)
        return read_distance(text, colon, &neighbour->dx) &&
               read_distance(colon + 1, end, &neighbour->dy);
    return text < end && read_walk(text, end, neighbour);
}

static cx_status read_list(const char *text, cx_template *neighbours, cx_error *error) {
    for (;;) {
        text += strspn(text, " ");
        const char *comma = text + strcspn(text, ",");
        const char *end = comma;
        while (end > text && end[-1] == ' ')
            end--;
        cx_neighbour neighbour;
        if (!read_neighbour(text, end, &neighbour))
            return CX_FAIL(error, CX_ERROR_ARGUMENT,
                           "'%.*s' in the template is no neighbour; write a walk such as NW or "
                           "NNE, or an offset such as -2:-1",
                           (int)(end - text < 100 ? end - text : 100), text);
        const cx_status status = cx_template_add(neighbours, neighbour, error);
        if (status || !*comma)
            return status;
        text = comma + 1;
    }
}

cx_status cx_template_parse(const char *text, cx_template **neighbours, cx_error *error) {
    *neighbours = NULL;
    cx_template parsed = {0};
    const cx_status status = strcmp(text, "none") == 0 ? CX_OK : read_list(text, &parsed, error);
    if (status)
        return status;
    *neighbours = malloc(sizeof parsed);
    if (!*neighbours)
        return CX_OUT_OF_MEMORY(error);
    **neighbours = parsed;
    return CX_OK;
}

void cx_template_free(cx_template *neighbours) {
    free(neighbours);
}

uint32_t cx_template_size(const cx_template *neighbours) {
    return neighbours->size;
}

const char *cx_template_text(const cx_template *neighbours) {
    return neighbours->size ? neighbours->text : "none";
}

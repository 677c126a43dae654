#include "cli/words.h"

#include "cli/heap.h"

#include <string.h>

void words_add(word_list *list, char *word) {
    if (!list->items)
        list->items = (char **)heap_append(NULL, 0, sizeof(char *));
    list->items = (char **)heap_append((void *)list->items, list->count + 1, sizeof(char *));
    list->items[list->count++] = word;
    list->items[list->count] = NULL;
}

word_list words_split(const char *text, const char *separators) {
    word_list list = {0};
    while (*(text += strspn(text, separators))) {
        const size_t length = strcspn(text, separators);
        words_add(&list, heap_format("%.*s", (int)length, text));
        text += length;
    }
    return list;
}

size_t words_find(const word_list *list, const char *word) {
    size_t place = 0;
    while (place < list->count && strcmp(list->items[place], word) != 0)
        place++;
    return place;
}

bool words_have(const word_list *list, const char *word) {
    return words_find(list, word) < list->count;
}

void words_free(word_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free((void *)list->items);
    *list = (word_list){0};
}

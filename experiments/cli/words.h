/* Text cut into words. */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct word_list {
    char **items; /* NULL follows the last, if there are any */
    size_t count;
} word_list;

/* Cuts at any of `separators`, and leaves out empty words. */
word_list words_split(const char *text, const char *separators);

/* The list takes the word over. */
void words_add(word_list *list, char *word);

/* The word's place, or `count` if it is not there. */
size_t words_find(const word_list *list, const char *word);
bool words_have(const word_list *list, const char *word);
void words_free(word_list *list);

#endif

#include "pool.h"

#include "base/util.h"

#include <stdlib.h>

static void **blocks;
static size_t block_count, block_capacity;

static void free_blocks(void)
{
    while (block_count)
        free(blocks[--block_count]);
    free(blocks);
}

void *keep(void *memory)
{
    if (!blocks)
        atexit(free_blocks);
    blocks = grow(blocks, block_count, &block_capacity, sizeof(void *));
    return blocks[block_count++] = memory;
}

Strings keep_list(Strings list)
{
    for (size_t i = 0; i < list.count; i++)
        keep(list.items[i]);
    keep(list.items);
    return list;
}

const char *keep_text(Text *text)
{
    return keep(text_take(text));
}

const char *format(const char *pattern, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, pattern);
    text_add_list(&text, pattern, arguments);
    va_end(arguments);
    return keep_text(&text);
}

const char *const *words_join(const char *const *first, const char *const *second)
{
    Strings words = {0};
    for (; first && *first; first++)
        strings_add(&words, *first);
    for (; second && *second; second++)
        strings_add(&words, *second);
    words = keep_list(words);
    return strings_view(&words);
}

Outcome run(Command command)
{
    const Outcome outcome = process_run(&command);
    keep(outcome.out);
    keep(outcome.err);
    return outcome;
}

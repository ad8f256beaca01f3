#include "commands.h"

bool take_flag(Arguments *arguments, const char *flag)
{
    size_t kept = 0, seen = 0;
    for (; arguments->words[seen]; seen++)
        if (!text_equals(arguments->words[seen], flag))
            arguments->words[kept++] = arguments->words[seen];
    arguments->words[kept] = NULL;
    return kept < seen;
}

const char *take_word(Arguments *arguments)
{
    const char *word = *arguments->words;
    return word && *word != '-' ? *arguments->words++ : NULL;
}

const Chapter *take_chapter(const Course *course, Arguments *arguments)
{
    const char *word = take_word(arguments);
    if (!word && *arguments->words)
        refuse("%s: the chapter must come first; `./tutorial help` shows how", *arguments->words);
    return course_find(course, word);
}

void take_nothing_more(const Arguments *arguments)
{
    if (*arguments->words)
        refuse("%s: this command does not take it; `./tutorial help` shows how", *arguments->words);
}

#include "commands.h"

#include <stdlib.h>

int command_list(const Course *course, Arguments *arguments)
{
    take_nothing_more(arguments);
    for (size_t i = 0; i < course->count; i++) {
        const Chapter *chapter = &course->chapters[i];
        printf("%-25s %s", chapter->name, chapter_title(chapter));
        if (chapter->from && chapter->from != chapter - 1)
            printf(" (from %02d)", chapter->from->number);
        puts(path_is_folder(chapter_work(course, chapter)) ? " [started]" : "");
    }
    return EXIT_SUCCESS;
}

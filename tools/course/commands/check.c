#include "commands.h"

#include "student.h"
#include "verdict.h"

int command_check(const Course *course, Arguments *arguments)
{
    const bool json = take_flag(arguments, "--json");
    const Chapter *chapter = take_chapter(course, arguments);
    const char *source = take_word(arguments);
    take_nothing_more(arguments);
    if (!source)
        source = shown(student_source(course, chapter));
    else if (path_is_folder(source))
        source = format("%s%smain.c", source, text_ends_with(source, "/") ? "" : "/");
    if (!path_is_file(source))
        refuse("%s: there is no such file", source);

    const Verdict verdict = verdict_reach(course, chapter, source);
    if (json)
        verdict_print_json(&verdict);
    else
        verdict_print(&verdict);
    return verdict.status;
}

#include "commands.h"

#include "book.h"
#include "escape.h"

#include <stdlib.h>

int command_book(const Course *course, Arguments *arguments)
{
    take_nothing_more(arguments);
    const Outcome version = run((Command){WORDS("mkdocs", "--version")});
    if (!outcome_succeeded(&version))
        fatal("the book needs MkDocs Material: install the package mkdocs-material, by apt or pip");

    const char *project = format("%s/book-project", course->output);
    const char *site = format("%s/book", course->output);
    book_write(course, project);
    const Outcome outcome = run((Command){
        .arguments = WORDS("mkdocs", "build", "--site-dir", site),
        .folder = project,
    });
    const Strings said = keep_list(text_lines(outcome.err));
    for (size_t i = 0; i < said.count; i++)
        if (!outcome_succeeded(&outcome) || text_starts_with(said.items[i], "WARNING"))
            fprintf(stderr, "%s\n", said.items[i]);
    if (!outcome_succeeded(&outcome))
        fatal("MkDocs could not build %s", shown(project));
    printf("The book is in %s. Open file://%s%s/index.html\n", shown(site), *site == '/' ? "" : "/",
           as_url(site));
    return EXIT_SUCCESS;
}

// As much of Markdown as lessons and mistakes need: titles, fenced blocks, markers and pictures.
#ifndef COURSE_MARKDOWN_H
#define COURSE_MARKDOWN_H

#include "pool.h"

// The text of the opening `# ` heading, or NULL.
const char *markdown_title(const Strings *lines);

// What follows the backticks when a line opens a fenced block, or NULL.
const char *markdown_fence(const char *line);

// The line that closes the block opened at `first`, or lines->count when none does.
size_t markdown_fence_end(const Strings *lines, size_t first);

// The text of a heading of any rank, or NULL.
const char *markdown_heading(const char *line);

// The first heading from `first` on that is in no fenced block, or lines->count.
size_t markdown_next_heading(const Strings *lines, size_t first);

// The first line from `first` on that is not blank, or lines->count.
size_t markdown_skip_blank(const Strings *lines, size_t first);

// Where the footer begins: a last paragraph that leads on to another page. Else lines->count.
size_t markdown_footer(const Strings *lines);

// The words after `keyword` in `<!-- keyword: words -->`, or NULL. The colon may be left out.
const char *markdown_marker(const char *line, const char *keyword);

// The file in `![text](file)`, or NULL.
const char *markdown_picture(const char *line);

// The name by which a link reaches a heading: "What goes wrong?" gives what-goes-wrong.
const char *markdown_anchor(const char *heading);

#endif

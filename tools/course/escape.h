// Keeps text that came from a student or a file name from being read as anything but text.
#ifndef COURSE_ESCAPE_H
#define COURSE_ESCAPE_H

// A JSON string with its quotes, in valid UTF-8 whatever the bytes were; `null` for NULL.
const char *as_json(const char *text);

// For an element or a quoted attribute. Markdown's signs are escaped too, for use in a page.
const char *as_html(const char *text);

// The same, but what stands between backticks becomes code.
const char *as_html_with_code(const char *text);

// A path as part of a URL.
const char *as_url(const char *path);

// Without the control characters that steer a terminal. Line breaks and tabs stay.
const char *as_plain(const char *text);

#endif

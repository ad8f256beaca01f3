// Files that a student has named almost as the course expects.
#ifndef COURSE_NEAR_MISS_H
#define COURSE_NEAR_MISS_H

// The name in `folder` that is `name` but for its letter case or what a browser or an editor added,
// or NULL. `grade` takes such a file for `name`.
const char *misspelt_name(const char *folder, const char *name);

// For a file that is missing: "there is Main.c, which may be meant as main.c", or NULL. It also
// knows a wrong ending, and a main() under any other name.
const char *near_miss(const char *path);

#endif

// This tool knows its course and its build folder by their paths, which a move or a copy outdates.
#ifndef COURSE_RELOCATION_H
#define COURSE_RELOCATION_H

// Returns when the tool is where it was built. Otherwise it configures and builds it again where it
// now lies, has the new tool carry out `arguments`, and exits with its status.
void relocation_follow(const char *const *arguments);

#endif

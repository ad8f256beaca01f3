// The few things that the commands ask of the operating system itself.
#ifndef COURSE_SYSTEM_H
#define COURSE_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>

bool system_has_display(void);
bool system_wants_colour(void); // on standard output
bool system_has_keyboard(void); // standard input is a terminal
int system_cores(void);

// For this program and those that it starts.
void system_set_variable(const char *name, const char *value);

// Makes a symbolic link where the system allows anyone to, and otherwise does nothing.
void system_link(const char *target, const char *path);

// Waits until no other program holds the lock. It is released at exit too, however that comes.
intptr_t system_lock(const char *path);
void system_unlock(intptr_t lock);

// Takes a lock that nobody holds, not even this program, or gives false at once. A file is locked
// either always with this or always with system_lock().
bool system_try_lock(const char *path, intptr_t *lock);

// The path of the running program, for free(), or NULL where the system does not tell.
char *system_own_path(void);

#endif

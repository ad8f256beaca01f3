#define _DEFAULT_SOURCE  // NOLINT(bugprone-reserved-identifier)
#define _DARWIN_C_SOURCE // NOLINT(bugprone-reserved-identifier)

#include "system.h"

#include "base/util.h"
#include "disk.h"

#include <stdlib.h>

static bool is_set(const char *name)
{
    const char *value = getenv(name);
    return value && *value;
}

bool system_has_display(void)
{
#if defined(_WIN32) || defined(__APPLE__)
    return true;
#else
    return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
#endif
}

#ifdef _WIN32

#include <windows.h>

bool system_wants_colour(void)
{
    const HANDLE console = GetStdHandle(STD_OUTPUT_HANDLE);
    DWORD mode = 0;
    return !is_set("NO_COLOR") && GetConsoleMode(console, &mode) &&
           SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

bool system_has_keyboard(void)
{
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode);
}

void system_set_variable(const char *name, const char *value)
{
    _putenv_s(name, value);
}

int system_cores(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return (int)system.dwNumberOfProcessors;
}

void system_link(const char *target, const char *path)
{
    (void)target;
    (void)path;
}

intptr_t system_lock(const char *path)
{
    for (;; Sleep(50)) {
        const HANDLE file = CreateFileA(path, GENERIC_WRITE, 0, NULL, OPEN_ALWAYS, 0, NULL);
        if (file != INVALID_HANDLE_VALUE)
            return (intptr_t)file;
        if (GetLastError() != ERROR_SHARING_VIOLATION)
            fatal("%s: cannot lock it: Windows error %lu", path, GetLastError());
    }
}

bool system_try_lock(const char *path, intptr_t *lock)
{
    const HANDLE file = CreateFileA(path, GENERIC_WRITE, 0, NULL, OPEN_ALWAYS, 0, NULL);
    *lock = (intptr_t)file;
    return file != INVALID_HANDLE_VALUE;
}

char *system_own_path(void)
{
    char path[4096];
    const DWORD length = GetModuleFileNameA(NULL, path, sizeof path);
    return length > 0 && length < sizeof path ? path_absolute(path) : NULL;
}

void system_unlock(intptr_t lock)
{
    CloseHandle((HANDLE)lock);
}

#else

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

bool system_wants_colour(void)
{
    return !is_set("NO_COLOR") && isatty(STDOUT_FILENO);
}

bool system_has_keyboard(void)
{
    return isatty(STDIN_FILENO);
}

void system_set_variable(const char *name, const char *value)
{
    setenv(name, value, 1);
}

int system_cores(void)
{
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return (int)MAX(cores, 1);
}

void system_link(const char *target, const char *path)
{
    const int ignored = symlink(target, path);
    (void)ignored;
}

intptr_t system_lock(const char *path)
{
    const int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (file < 0 || fcntl(file, F_SETLKW, &whole) != 0)
        fatal("%s: cannot lock it: %s", path, strerror(errno));
    return file;
}

bool system_try_lock(const char *path, intptr_t *lock)
{
    const int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    *lock = file;
    if (file < 0)
        fatal("%s: cannot lock it: %s", path, strerror(errno));
    if (flock(file, LOCK_EX | LOCK_NB) == 0)
        return true;
    if (errno != EWOULDBLOCK)
        fatal("%s: cannot lock it: %s", path, strerror(errno));
    close(file);
    return false;
}

char *system_own_path(void)
{
#ifdef __APPLE__
    char path[4096];
    uint32_t size = sizeof path;
    return _NSGetExecutablePath(path, &size) == 0 ? realpath(path, NULL) : NULL;
#else
    return realpath("/proc/self/exe", NULL);
#endif
}

void system_unlock(intptr_t lock)
{
    close((int)lock);
}

#endif

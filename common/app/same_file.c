// Whether two paths lead to one file, through whatever links and spellings.
#include "app/session.h"

#include "base/util.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t device, number;
} FileIdentity;

#ifdef _WIN32 // stat() gives no inode there

#include <windows.h>

#define compare_names _stricmp

static bool identify(const char *path, FileIdentity *identity)
{
    wchar_t wide[4096];
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, (int)COUNT_OF(wide)))
        return false;
    const HANDLE file = CreateFileW(wide, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                    NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    BY_HANDLE_FILE_INFORMATION facts = {0};
    const bool known = GetFileInformationByHandle(file, &facts);
    CloseHandle(file);
    *identity = (FileIdentity){facts.dwVolumeSerialNumber,
                               (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow};
    return known;
}

#else

#include <sys/stat.h>

#define compare_names strcmp

static bool identify(const char *path, FileIdentity *identity)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    *identity = (FileIdentity){(uint64_t)status.st_dev, (uint64_t)status.st_ino};
    return true;
}

#endif

static bool identify_folder_of(const char *path, FileIdentity *identity)
{
    char *folder = copy_text(path);
    folder[base_name(path) - path] = '\0';
    const bool known = identify(*folder ? folder : ".", identity);
    free(folder);
    return known;
}

bool same_file(const char *first, const char *second)
{
    FileIdentity a, b;
    const bool both_exist = identify(first, &a) && identify(second, &b);
    // A file that is yet to be written is known by its folder and its name.
    if (!both_exist && (compare_names(base_name(first), base_name(second)) != 0 ||
                        !identify_folder_of(first, &a) || !identify_folder_of(second, &b)))
        return false;
    return a.device == b.device && a.number == b.number;
}

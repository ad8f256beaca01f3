#include "system.h"

#ifdef _WIN32

#include <windows.h>

void lock_take(Lock *lock)
{
    AcquireSRWLockExclusive((SRWLOCK *)lock);
}

void lock_give(Lock *lock)
{
    ReleaseSRWLockExclusive((SRWLOCK *)lock);
}

Setting read_setting(const char *name)
{
    Setting setting = {0}; // getenv() would miss what the program set after it started
    GetEnvironmentVariableA(name, setting.text, sizeof setting.text);
    return setting;
}

#else

#include <stdio.h>
#include <stdlib.h>

void lock_take(Lock *lock)
{
    pthread_mutex_lock(lock);
}

void lock_give(Lock *lock)
{
    pthread_mutex_unlock(lock);
}

Setting read_setting(const char *name)
{
    Setting setting;
    const char *value = getenv(name);
    snprintf(setting.text, sizeof setting.text, "%s", value ? value : "");
    return setting;
}

#endif

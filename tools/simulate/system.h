// The little that the layer needs of the operating system.
#ifndef SIMULATE_SYSTEM_H
#define SIMULATE_SYSTEM_H

#ifdef _WIN32
typedef struct {
    void *state; // an SRWLOCK, without windows.h
} Lock;
#define LOCK_INITIALIZER                                                                           \
    {                                                                                              \
        0                                                                                          \
    }
#else
#include <pthread.h>
typedef pthread_mutex_t Lock;
#define LOCK_INITIALIZER PTHREAD_MUTEX_INITIALIZER
#endif

void lock_take(Lock *lock);
void lock_give(Lock *lock);

typedef struct {
    char text[1024];
} Setting;

// An environment variable as it is now; empty when it is not set.
Setting read_setting(const char *name);

#endif

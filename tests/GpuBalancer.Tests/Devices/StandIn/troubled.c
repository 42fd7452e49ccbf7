// A driver in trouble. It is linked against the stand-in, and passes on every call that it does not spoil.
//   HANG_IN=name   that function never returns; the file HANG_MARK is then created
//   INIT_ERROR=n   cuInit fails with that code
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static volatile int hung;

static void* next(const char* name) {
    const char *where = getenv("HANG_IN"), *mark = getenv("HANG_MARK");
    if (where && !strcmp(where, name)) {
        hung = 1;
        if (mark) close(creat(mark, 0600));
        for (;;) pause();
    }
    return dlsym(RTLD_NEXT, name);
}

// A real driver's exit handler may wait for the calls in flight.
__attribute__((destructor)) static void unload(void) {
    while (hung) pause();
}

int cuInit(int flags) {
    const char* error = getenv("INIT_ERROR");
    return error ? atoi(error) : ((int (*)(int))next("cuInit"))(flags);
}

int cuStreamSynchronize(void* stream) { return ((int (*)(void*))next("cuStreamSynchronize"))(stream); }

int cuCtxDestroy_v2(void* context) { return ((int (*)(void*))next("cuCtxDestroy_v2"))(context); }

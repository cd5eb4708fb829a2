/* Preloaded on Linux, this makes locks mandatory, as they are on SMB mounts: a file that is locked with flock can be
   read only through the descriptor that holds the lock. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static int holds_a_lock(int descriptor) {
    char path[64], text[1024] = {0};
    snprintf(path, sizeof path, "/proc/self/fdinfo/%d", descriptor);
    int info = open(path, O_RDONLY);
    syscall(SYS_read, info, text, sizeof text - 1);
    close(info);
    return strstr(text, "lock:") != NULL;
}

ssize_t read(int descriptor, void *buffer, size_t count) {
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && !holds_a_lock(descriptor)) {
        if (flock(descriptor, LOCK_SH | LOCK_NB) != 0) {
            errno = EACCES;
            return -1;
        }
        flock(descriptor, LOCK_UN);
    }
    return syscall(SYS_read, descriptor, buffer, count);
}

/* Stands in for libFuzzer, with any compiler: runs a fuzz target on each file of a folder. */
#include <dirent.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fuzz/target.h"

/* The block is exactly as long as the input, so that a sanitizer sees a read past its end. */
static bool replay(int folder, const char *name)
{
    int file = openat(folder, name, O_RDONLY);
    if (file < 0)
        return false;
    struct stat facts;
    size_t size = fstat(file, &facts) == 0 ? (size_t)facts.st_size : 0;
    uint8_t *data = malloc(size ? size : 1);
    bool whole = data && read(file, data, size) == (ssize_t)size;
    close(file);
    if (whole)
        LLVMFuzzerTestOneInput(data, size);
    free(data);
    return whole;
}

int main(int argc, char **argv)
{
    DIR *folder = argc == 2 ? opendir(argv[1]) : NULL;
    if (!folder) {
        fprintf(stderr, "usage: %s FOLDER-OF-INPUTS\n", argv[0]);
        return 1;
    }
    size_t inputs = 0, unread = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.')
            continue;
        fprintf(stderr, "%s\n", entry->d_name);
        inputs++;
        unread += !replay(dirfd(folder), entry->d_name);
    }
    closedir(folder);
    fprintf(stderr, "%zu inputs, %zu unreadable\n", inputs, unread);
    return inputs == 0 || unread > 0;
}

#include "arguments/cores.h"

#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/calls.h"
#include "system/libc.h"

/* A file that cannot be read is empty. */
static char *read_start(const char *path, char *text, size_t room)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = file < 0 ? 0 : read(file, text, room - 1);
    if (file >= 0)
        close(file);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

/* Version 2 has "QUOTA PERIOD" in one file and version 1 a file for each. No quota is "max" in the
 * one and -1 in the other. */
static unsigned group_quota(const char *mount, const char *group, bool unified)
{
    char path[PATH_MAX], text[64], *rest;
    snprintf(path, sizeof path, unified ? "%s%s/cpu.max" : "%s/cpu%s/cpu.cfs_quota_us", mount,
             group);
    long long quota = strtoll(read_start(path, text, sizeof text), &rest, 10);
    if (quota <= 0)
        return UINT_MAX;
    if (!unified) {
        snprintf(path, sizeof path, "%s/cpu%s/cpu.cfs_period_us", mount, group);
        rest = read_start(path, text, sizeof text);
    }
    long long period = strtoll(rest, NULL, 10);
    return period > 0 && quota / period < UINT_MAX ? (unsigned)((quota - 1) / period + 1)
                                                   : UINT_MAX;
}

static bool lists_cpu(char *controllers)
{
    for (const char *name; (name = strsep(&controllers, ","));)
        if (strcmp(name, "cpu") == 0)
            return true;
    return false;
}

unsigned quota_cores(const char *membership, const char *mount)
{
    unsigned cores = UINT_MAX;
    char text[4096], *lines = read_start(membership, text, sizeof text);
    for (char *group; (group = strsep(&lines, "\n"));) { /* NUMBER:CONTROLLERS:GROUP */
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        if (!group)
            continue;
        bool unified = *controllers == '\0';
        if (!unified && !lists_cpu(controllers))
            continue;
        char *cut = strcmp(group, "/") == 0 ? group : group + strlen(group);
        for (; cut; cut = strrchr(group, '/')) {
            *cut = '\0';
            unsigned quota = group_quota(mount, group, unified);
            cores = quota < cores ? quota : cores;
        }
    }
    return cores;
}

unsigned usable_cores(void)
{
    long cores = system_cores();
    if (cores <= 1)
        return 1;
    unsigned quota = quota_cores("/proc/self/cgroup", "/sys/fs/cgroup");
    return quota < (unsigned)cores ? quota : (unsigned)cores;
}

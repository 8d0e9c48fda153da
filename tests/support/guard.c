#include "support/guard.h"

#include <sys/mman.h>
#include <unistd.h>

#include "support/check.h"

guarded guard_open(size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t room = (size / page + 1) * page;
    uint8_t *whole = mmap(NULL, room + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(whole != MAP_FAILED);
    assert_int_equal(mprotect(whole + page, room, PROT_READ | PROT_WRITE), 0);
    return (guarded){whole + page, whole + page + room};
}

void guard_close(guarded memory)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    munmap(memory.begin - page, (size_t)(memory.end - memory.begin) + 2 * page);
}

#include "input/read/libarchive.h"

#include <locale.h>
#include <pthread.h>

#include "system/libc.h"

typedef int support_fn(struct archive *);

libarchive_functions libarchive;

static on_demand_library library = {
    .files = (const char *const[]){"libarchive.so.13", "libarchive.13.dylib", "libarchive.dylib",
                                   "libarchive.so", NULL},
    .names = (const char *const[]){LIBARCHIVE_FUNCTIONS(ON_DEMAND_NAME) NULL},
    .functions = &libarchive};

/* libarchive turns paths into the locale's encoding, and drops those that it cannot hold. */
static locale_t utf8_locale;

static void load(void)
{
    on_demand_load(&library);
    utf8_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!utf8_locale)
        utf8_locale = newlocale(LC_CTYPE_MASK, "en_US.UTF-8", (locale_t)0);
}

static int add_support(struct archive *handle, const input_format *format)
{
    support_fn *support = (support_fn *)on_demand_find(&library, format->support);
    return support ? support(handle) : LIBARCHIVE_WARN;
}

/* A warning means that it would run another program to do the work. */
const char *libarchive_missing(const input_format *format)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (library.trouble[0])
        return library.trouble;
    struct archive *handle = libarchive.archive_read_new();
    bool lacks = handle && add_support(handle, format) == LIBARCHIVE_WARN;
    libarchive.archive_read_free(handle);
    return lacks ? "the one that is installed lacks this format" : NULL;
}

/* A compressed stream is read as an archive of one member, or of none if it is empty. */
struct archive *libarchive_new(const input_format *format)
{
    struct archive *handle = libarchive.archive_read_new();
    bool ready = handle && add_support(handle, format) == LIBARCHIVE_OK;
    if (ready && format->kind == FORMAT_PACKED)
        ready = libarchive.archive_read_support_format_raw(handle) == LIBARCHIVE_OK &&
                libarchive.archive_read_support_format_empty(handle) == LIBARCHIVE_OK;
    if (!ready)
        libarchive.archive_read_free(handle);
    return ready ? handle : NULL;
}

int libarchive_next_header(struct archive *handle, struct archive_entry **entry, const char **path)
{
    locale_t before = uselocale(utf8_locale);
    int result = libarchive.archive_read_next_header(handle, entry);
    bool found = result == LIBARCHIVE_OK || result == LIBARCHIVE_WARN;
    *path = found ? libarchive.archive_entry_pathname(*entry) : NULL;
    uselocale(before);
    return result;
}

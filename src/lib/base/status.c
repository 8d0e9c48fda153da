#include <trawl/base.h>

const char *trawl_status_text(trawl_status status)
{
    switch (status) {
    case TRAWL_OK:
        return "success";
    case TRAWL_STOPPED:
        return "stopped by the caller";
    case TRAWL_NO_MEMORY:
        return "out of memory";
    case TRAWL_INVALID_ARGUMENT:
        return "invalid argument";
    case TRAWL_EMPTY_PATTERN:
        return "a pattern is empty";
    case TRAWL_TOO_LARGE:
        return "the input is past a limit";
    case TRAWL_OVER_BUDGET:
        return "the memory budget is too small";
    case TRAWL_UNSUPPORTED:
        return "not supported by this engine or processor";
    case TRAWL_DAMAGED:
        return "the saved dictionary is damaged";
    case TRAWL_NEWER_FORMAT:
        return "the dictionary was saved by a later release";
    case TRAWL_INVALID_LETTER:
        return "a letter is outside the alphabet";
    }
    return "unknown status";
}

const char *trawl_version(void)
{
    return TRAWL_VERSION;
}

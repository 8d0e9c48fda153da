#include "scan/boundary.h"

#include "base/utf8.h"

enum { NO_LETTER = 0 }; /* the end of the text, or a byte that is not UTF-8: both act as NUL does */

static uint32_t letter_after(const text_view *view, uint64_t offset)
{
    if (offset >= view->end)
        return NO_LETTER;
    uint8_t bytes[UTF8_LONGEST] = {byte_at(view, offset)};
    if (bytes[0] < 0x80)
        return bytes[0];
    size_t count = 1;
    for (; count < UTF8_LONGEST && offset + count < view->end; count++)
        bytes[count] = byte_at(view, offset + count);
    uint32_t letter;
    return utf8_decode(bytes, count, &letter) ? letter : NO_LETTER;
}

static uint32_t letter_before(const text_view *view, uint64_t offset)
{
    for (size_t back = 1; back <= UTF8_LONGEST && back <= offset; back++) {
        uint8_t byte = byte_at(view, offset - back);
        if (!is_continuation(byte))
            return utf8_length(byte) == back ? letter_after(view, offset - back) : NO_LETTER;
    }
    return NO_LETTER;
}

static bool is_in_word(const trawl_dict *dict, uint32_t letter)
{
    if (letter < 0x80)
        return is_ascii_alphanumeric(letter) || letter == '_';
    return !dict->info.raw && trawl_is_word_letter(letter);
}

static bool is_line_end(const trawl_dict *dict, const text_view *view, uint64_t end)
{
    if (end == view->end || byte_at(view, end) == dict->info.line_end)
        return true;
    return !dict->info.raw && dict->info.line_end == '\n' && byte_at(view, end) == '\r' &&
           letter_after(view, end + 1) == '\n';
}

bool trawl_may_end(const trawl_dict *dict, const text_view *view, uint64_t end)
{
    if (dict->info.boundary == TRAWL_BOUNDARY_LINE)
        return is_line_end(dict, view, end);
    return dict->info.boundary != TRAWL_BOUNDARY_WORD || !is_in_word(dict, letter_after(view, end));
}

bool trawl_may_start(const trawl_dict *dict, const text_view *view, uint64_t start)
{
    if (dict->info.boundary == TRAWL_BOUNDARY_LINE)
        return start == 0 || byte_at(view, start - 1) == dict->info.line_end;
    return dict->info.boundary != TRAWL_BOUNDARY_WORD ||
           !is_in_word(dict, letter_before(view, start));
}

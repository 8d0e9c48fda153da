#include "commands/grep/binary.h"

#include <string.h>

static binary_verdict judge_part(const uint8_t *bytes, size_t length, uint64_t offset)
{
    size_t left = offset < BINARY_WINDOW ? (size_t)(BINARY_WINDOW - offset) : 0;
    if (memchr(bytes, '\0', length < left ? length : left))
        return JUDGED_BINARY;
    return length < left ? NOT_JUDGED : JUDGED_TEXT;
}

void judge_preview(binary_judge *judge, const uint8_t *text, size_t length)
{
    if (judge->verdict == NOT_JUDGED)
        judge->verdict = judge_part(text, length, judge->previewed);
    judge->previewed += length;
}

/* Every chunk comes to the same verdict, so none waits for another. */
bool judge_plain(binary_judge *judge, chunk *text)
{
    const reader_source *file = text->input->plain;
    if (!file || judge->verdict != NOT_JUDGED)
        return true;
    uint64_t offset = text->offset == 0 ? text->length : 0;
    binary_verdict found = judge_part(text->text, (size_t)offset, 0);
    uint8_t bytes[BINARY_WINDOW / 6];
    for (; found == NOT_JUDGED && offset < file->size; offset += sizeof bytes) {
        size_t length = sizeof bytes;
        input_error error;
        if (!plain_read(file, offset, bytes, &length, &error)) {
            chunk_fail(text, &error);
            return false;
        }
        found = judge_part(bytes, length, offset);
    }
    judge->verdict = found == JUDGED_BINARY ? JUDGED_BINARY : JUDGED_TEXT;
    return true;
}

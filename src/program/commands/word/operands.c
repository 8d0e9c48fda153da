#include "commands/word/operands.h"

#include <stdlib.h>
#include <utf8proc.h>

#include "commands/whole_text.h"
#include "output/message.h"

static const char utf8_mark[] = "\xef\xbb\xbf";
enum { MARK_SIZE = sizeof utf8_mark - 1, LONGEST_UTF8 = 4 };

static bool drop_last(buffer *text, char byte)
{
    bool there = text->length > 0 && text->bytes[text->length - 1] == byte;
    text->length -= there;
    return there;
}

static bool read_bytes(const char *operand, bool as_bytes, buffer *text)
{
    if (operand[0] != '@' || operand[1] == '@') {
        buffer_add_string(text, operand + (operand[0] == '@'));
        return !text->failed || report_no_memory();
    }
    if (operand[1] == '\0')
        return report_error("'@' names no file; write @FILE, or @@ for the letter");
    if (!load_text(&(load_request){operand + 1, as_bytes, TRAWL_MAX_WORD_LENGTH, false}, text))
        return false;
    if (drop_last(text, '\n'))
        drop_last(text, '\r');
    if (!as_bytes && text->length >= MARK_SIZE && memcmp(text->bytes, utf8_mark, MARK_SIZE) == 0) {
        text->length -= MARK_SIZE;
        memmove(text->bytes, text->bytes + MARK_SIZE, text->length);
    }
    return true;
}

static bool is_ascii(const buffer *text)
{
    unsigned char all = 0;
    for (size_t i = 0; i < text->length; i++)
        all |= (unsigned char)text->bytes[i];
    return all < 0x80;
}

/* Replaces the UTF-8 in `text` by its code points. */
static bool widen(const char *operand, buffer *text, trawl_word *word)
{
    buffer wide = {0};
    void *letters = buffer_room(&wide, text->length * sizeof(uint32_t));
    if (!letters)
        return report_no_memory();
    size_t length;
    trawl_status status = trawl_word_decode(text->bytes, text->length, letters, &length);
    buffer_free(text);
    *text = wide;
    if (status != TRAWL_OK)
        return report_error("'%s' is not UTF-8 at byte %zu; use --bytes to take bytes as letters",
                            excerpt_of(operand, strlen(operand)).text, length);
    *word = (trawl_word){letters, length, true};
    return true;
}

bool read_words(word_list *list, char *const *operands, size_t count, bool as_bytes)
{
    *list = (word_list){calloc(count, sizeof(trawl_word)), calloc(count, sizeof(buffer)), 0};
    if (!list->words || !list->storage)
        return report_no_memory();
    list->count = count;
    bool wide = false, read_input = false;
    for (size_t i = 0; i < count; i++) {
        buffer *text = &list->storage[i];
        bool is_input = strcmp(operands[i], "@-") == 0;
        if (is_input && read_input)
            return report_error("'@-' is given twice, but standard input holds only one word");
        read_input |= is_input;
        if (!read_bytes(operands[i], as_bytes, text))
            return false;
        list->words[i] = (trawl_word){text->bytes, text->length, false};
        wide |= !as_bytes && !is_ascii(text);
    }
    for (size_t i = 0; wide && i < count; i++)
        if (!widen(operands[i], &list->storage[i], &list->words[i]))
            return false;
    return true;
}

void free_words(word_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        buffer_free(&list->storage[i]);
    free(list->storage);
    free(list->words);
}

void spell_factor(buffer *out, trawl_word word, trawl_factor factor)
{
    for (size_t i = factor.start; i < factor.start + factor.length; i++) {
        if (word.wide) {
            uint8_t bytes[LONGEST_UTF8];
            buffer_add(out, bytes, utf8proc_encode_char(((const int32_t *)word.letters)[i], bytes));
        } else {
            buffer_add_byte(out, ((const char *)word.letters)[i]);
        }
    }
}

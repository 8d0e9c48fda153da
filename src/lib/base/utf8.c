#include "base/utf8.h"

#include <utf8proc.h>

bool trawl_is_word_letter(uint32_t letter)
{
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)letter);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NL;
}

static int encoded_length(uint32_t letter)
{
    return 1 + (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000);
}

static uint32_t if_equally_long(utf8proc_int32_t form, uint32_t letter)
{
    return encoded_length((uint32_t)form) == encoded_length(letter) ? (uint32_t)form : letter;
}

/* Going by way of the capital joins letters with two small forms, such as the Greek sigma. */
uint32_t trawl_fold_letter(uint32_t letter)
{
    uint32_t capital = if_equally_long(utf8proc_toupper((utf8proc_int32_t)letter), letter);
    return if_equally_long(utf8proc_tolower((utf8proc_int32_t)capital), capital);
}

#include "dict/indicator.h"

#include <arpa/inet.h>
#include <string.h>

#include "base/utf8.h"

static bool is_ipv6(trawl_pattern pattern)
{
    char text[INET6_ADDRSTRLEN];
    struct in6_addr address;
    if (pattern.length >= sizeof text || memchr(pattern.bytes, '\0', pattern.length))
        return false;
    memcpy(text, pattern.bytes, pattern.length);
    text[pattern.length] = '\0';
    return inet_pton(AF_INET6, text, &address) == 1;
}

/* Both an IPv4 address and a domain are labels joined by dots. Four labels of up to three digits
 * are an address, leading zeros and all. A domain has two or more, and does not end in a number. */
indicator_form trawl_indicator_form(trawl_pattern pattern)
{
    const uint8_t *bytes = pattern.bytes;
    size_t labels = 1, label_length = 0;
    bool label_is_number = true, could_be_address = true;
    for (size_t at = 0; at < pattern.length; at++) {
        uint8_t byte = bytes[at];
        if (byte == '.' && label_length > 0) {
            labels++;
            label_length = 0;
            label_is_number = true;
            continue;
        }
        bool digit = is_ascii_digit(byte);
        if (!digit && !is_ascii_letter(byte) && byte != '-' && byte != '_' && byte < 0x80)
            return byte == ':' && is_ipv6(pattern) ? FORM_IPV6 : FORM_WORD;
        label_is_number &= digit;
        could_be_address &= ++label_length <= 3 && digit;
    }
    if (labels == 4 && label_length > 0 && could_be_address)
        return FORM_IPV4;
    return labels >= 2 && !label_is_number ? FORM_DOMAIN : FORM_WORD;
}

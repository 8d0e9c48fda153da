#include "commands/whole_text.h"

#include "input/read/reader.h"
#include "output/message.h"

enum { READ_SIZE = 1 << 20 };

/* Reads one byte past the limit, if there is one, to tell whether the text goes on. */
static bool read_all(reader *input, size_t limit, buffer *text)
{
    while (text->length <= limit) {
        size_t wanted = limit - text->length < READ_SIZE ? limit - text->length + 1 : READ_SIZE;
        char *room = buffer_room(text, wanted);
        if (!room)
            return report_no_memory();
        input_error error;
        ssize_t count = reader_read(input, room, wanted, &error);
        if (count == READER_FAILED)
            return report_error("%s", error.text);
        if (count == READER_END)
            break;
        buffer_stop_at(text, room + count);
    }
    if (reader_warning(input))
        report_warning("%s", reader_warning(input));
    return true;
}

static bool load_from(reader *input, const load_request *request, buffer *text)
{
    const reader_source *source = reader_describe(input);
    bool refused = !request->takes_part && source->plain && source->size > request->limit;
    if (!refused && !read_all(input, request->limit, text))
        return false;
    if (!refused && text->length <= request->limit)
        return true;
    if (!request->takes_part)
        return report_error("%s: longer than the limit of %zu bytes", source->name, request->limit);
    text->length = request->limit;
    report_warning("%s: only the first %s is used", source->name, describe_size(text->length).text);
    return true;
}

bool load_text(const load_request *request, buffer *text)
{
    input_error error;
    reader *input = reader_open(request->path, &(reader_options){.raw = request->raw}, &error);
    if (!input)
        return report_error("%s", error.text);
    bool loaded = load_from(input, request, text);
    reader_close(input);
    return loaded;
}

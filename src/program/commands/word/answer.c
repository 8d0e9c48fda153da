#include "commands/word/answer.h"

#include <trawl/word.h>

#include "output/escape.h"
#include "output/output.h"

enum { LABEL_WIDTH = 14, FLUSH_SIZE = 1 << 16 };

static void add_either(answer *reply, const char *for_json, const char *otherwise)
{
    buffer_add_string(&reply->out, reply->form == ANSWER_JSON ? for_json : otherwise);
}

static void begin_value(answer *reply, const char *name)
{
    bool first = reply->values++ == 0;
    if (reply->form == ANSWER_JSON)
        buffer_printf(&reply->out, "%s\"%s\":", first ? "{" : ",", name);
    else if (reply->form == ANSWER_LABELLED)
        buffer_printf(&reply->out, "%s%-*s ", first ? "" : "\n", LABEL_WIDTH, name);
    else if (!first)
        buffer_add_byte(&reply->out, ' ');
}

static void flush(answer *reply, size_t least)
{
    if (reply->out.length < least)
        return;
    reply->failed = reply->failed || !output_buffer(&reply->out);
    reply->out.length = 0;
}

/* Where lines or a terminal could be upset, a word is escaped. Elsewhere it can be used again. */
static void add_text(answer *reply, bool may_be_exact)
{
    buffer *out = &reply->out, *text = &reply->text;
    if (text->failed)
        out->failed = true;
    else if (reply->form == ANSWER_JSON)
        escape_json(out, text->bytes, text->length);
    else if (may_be_exact && !output_is_terminal())
        buffer_add(out, text->bytes, text->length);
    else
        escape_field(out, text->bytes, text->length);
    text->length = 0;
    flush(reply, FLUSH_SIZE);
}

void answer_number(answer *reply, const char *name, size_t number)
{
    begin_value(reply, name);
    buffer_add_number(&reply->out, number);
}

void answer_text(answer *reply, const char *name)
{
    begin_value(reply, name);
    add_text(reply, reply->form == ANSWER_PLAIN);
}

void answer_verdict(answer *reply, const char *name, bool yes)
{
    begin_value(reply, name);
    add_either(reply, yes ? "true" : "false", yes ? "yes" : "no");
    reply->is_no = !yes;
}

void answer_square(answer *reply, const char *name, size_t start, size_t half_length)
{
    begin_value(reply, name);
    add_either(reply, "{\"start\":", "");
    buffer_add_number(&reply->out, start);
    add_either(reply, ",\"half_length\":", " ");
    buffer_add_number(&reply->out, half_length);
    add_either(reply, "}", "");
}

void answer_none(answer *reply, const char *name)
{
    begin_value(reply, name);
    add_either(reply, "null", "no");
    reply->is_no = true;
}

/* A plain list brings no space of its own, so that edits can follow a number on new lines. */
void answer_begin_list(answer *reply, const char *name)
{
    if (reply->form != ANSWER_PLAIN)
        begin_value(reply, name);
    add_either(reply, "[", "");
    reply->items = 0;
}

void answer_item(answer *reply, int64_t number)
{
    if (reply->items++ > 0)
        buffer_add_byte(&reply->out, reply->form == ANSWER_JSON ? ',' : ' ');
    if (number < 0)
        buffer_add_byte(&reply->out, '-');
    buffer_add_number(&reply->out, number < 0 ? -number : number);
    flush(reply, FLUSH_SIZE);
}

void answer_end_list(answer *reply)
{
    add_either(reply, "]", "");
}

void answer_edit(answer *reply, edit_kind kind)
{
    static const char *const keys[] = {"{\"keep\":", "{\"delete\":", "{\"insert\":"};
    static const char *const signs[] = {"\n= ", "\n- ", "\n+ "};
    if (reply->text.length == 0 && !reply->text.failed)
        return;
    add_either(reply, reply->items++ > 0 ? "," : "", "");
    add_either(reply, keys[kind], signs[kind]);
    add_text(reply, false);
    add_either(reply, "}", "");
}

void answer_begin_table(answer *reply, const char *name, const char *headings)
{
    answer_begin_list(reply, name);
    add_either(reply, "", headings);
}

void answer_begin_row(answer *reply)
{
    add_either(reply, reply->items++ > 0 ? ",{" : "{", "\n");
    reply->cells = 0;
}

static void begin_cell(answer *reply, const char *name)
{
    if (reply->cells++ > 0)
        add_either(reply, ",", "\t");
    if (reply->form == ANSWER_JSON)
        buffer_printf(&reply->out, "\"%s\":", name);
}

void answer_number_cell(answer *reply, const char *name, size_t number)
{
    begin_cell(reply, name);
    if (number == TRAWL_NOWHERE)
        add_either(reply, "null", "-");
    else
        buffer_add_number(&reply->out, number);
}

void answer_text_cell(answer *reply, const char *name)
{
    begin_cell(reply, name);
    add_text(reply, false);
}

void answer_end_row(answer *reply)
{
    add_either(reply, "}", "");
}

void answer_end_table(answer *reply)
{
    add_either(reply, "]", "\n\n");
}

bool answer_finish(answer *reply)
{
    add_either(reply, "}\n", "\n");
    flush(reply, 0);
    return !reply->failed;
}

void answer_free(answer *reply)
{
    buffer_free(&reply->out);
    buffer_free(&reply->text);
}

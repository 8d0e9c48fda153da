#include "commands/file_options.h"

#include <ctype.h>

#include "commands/whole_text.h"
#include "input/list/lines.h"
#include "input/read/array.h"
#include "input/read/path.h"
#include "output/message.h"
#include "system/libc.h"

enum { LONGEST_GLOB_FILE = 64 << 20 };

enum {
    RECURSIVE = 1,
    FOLLOW,
    INCLUDE,
    EXCLUDE,
    EXCLUDE_FOLDER,
    ENCODING,
    EXCLUDE_FROM,
    FOLDERS,
    DEVICES,
    MEMBERS
};

#define MEMBERS_HELP "take each member of a tar as a file, as for a zip"

const option_group file_options = {
    "Files",
    (const option_spec[]){
        {RECURSIVE, 'r', "recursive", .help = "search folders, in the order of the names"},
        {FOLLOW, 'R', "dereference-recursive", .help = "the same, following links"},
        {INCLUDE, 0, "include", "GLOB", .help = "search only files that match GLOB"},
        {EXCLUDE, 0, "exclude", "GLOB", .help = "skip files that match GLOB"},
        {EXCLUDE_FOLDER, 0, "exclude-dir", "GLOB", .help = "skip folders that match GLOB"},
        {MEMBERS, 0, "members", .help = MEMBERS_HELP},
        {ENCODING, 0, "encoding", "NAME", .help = "the text's encoding, if it has no mark"},
        {0},
    },
};

const option_group member_options = {
    "Files",
    (const option_spec[]){
        {MEMBERS, 0, "members", .help = MEMBERS_HELP},
        {EXCLUDE, 0, "exclude", "GLOB", .help = "skip files and members that match GLOB"},
        {0},
    },
};

const option_group gnu_file_options = {
    "Files",
    (const option_spec[]){
        {EXCLUDE_FROM, 0, "exclude-from", "FILE", .help = "skip files that match a line of FILE"},
        {FOLDERS, 'd', "directories", "read|skip|recurse", .help = "what to do with a folder",
         .flags = OPTION_SHORTENED},
        {DEVICES, 'D', "devices", "read|skip", .help = "what to do with a device or a pipe"},
        {0},
    },
};

/* The globs that have been read. Each owns its text. */
typedef struct {
    glob_rule *rules;
    size_t count, capacity;
} glob_list;

static bool add_glob(glob_list *globs, glob_kind kind, const char *text, size_t length)
{
    /* As in GNU grep, "logs/" names the folder "logs". */
    while (kind == GLOB_EXCLUDE_FOLDER && length > 1 && text[length - 1] == '/')
        length--;
    glob_rule *rules = make_room(globs->rules, globs->count + 1, &globs->capacity, sizeof *rules);
    if (!rules)
        return report_no_memory();
    globs->rules = rules;
    char *glob = malloc(length + 1);
    if (!glob)
        return report_no_memory();
    *(char *)mempcpy(glob, text, length) = '\0';
    rules[globs->count++] = (glob_rule){kind, glob};
    return true;
}

/* As in GNU grep, blanks at the end of a line are no part of its glob. */
static bool exclude_lines_of(glob_list *globs, const char *path)
{
    buffer text = {0};
    bool fine = load_text(&(load_request){.path = path, .limit = LONGEST_GLOB_FILE}, &text);
    if (fine) {
        list_lines lines = list_lines_open((list_span){text.bytes, text.length});
        for (list_span line; fine && list_lines_next(&lines, &line);) {
            while (line.length > 0 && isspace((unsigned char)line.bytes[line.length - 1]))
                line.length--;
            fine = line.length == 0 || add_glob(globs, GLOB_EXCLUDE, line.bytes, line.length);
        }
    }
    buffer_free(&text);
    return fine;
}

static bool take_option(const given_option *option, pipeline_options *pipeline, glob_list *globs)
{
    file_choice *files = &pipeline->files;
    switch (option->id) {
    case RECURSIVE:
    case FOLLOW:
        files->folders = FOLDERS_ENTERED;
        files->follows_links |= option->id == FOLLOW;
        return true;
    case FOLDERS:
        files->folders = (folder_rule)option->choice;
        return true;
    case DEVICES:
        files->devices = option->choice == 0 ? DEVICES_READ : DEVICES_SKIPPED;
        return true;
    case MEMBERS:
        pipeline->reading.tar_is_archive = true;
        return true;
    case ENCODING:
        pipeline->reading.encoding = option->value;
        return true;
    case EXCLUDE_FROM:
        return exclude_lines_of(globs, option->value);
    case EXCLUDE_FOLDER:
        return add_glob(globs, GLOB_EXCLUDE_FOLDER, option->value, strlen(option->value));
    default:
        return add_glob(globs, option->id == INCLUDE ? GLOB_INCLUDE : GLOB_EXCLUDE, option->value,
                        strlen(option->value));
    }
}

bool read_file_options(const arguments *given, pipeline_options *pipeline)
{
    glob_list globs = {0};
    bool fine = true;
    pipeline->reading.opens_archives = true;
    for (size_t i = 0; fine && i < given->option_count; i++) {
        const given_option *option = &given->options[i];
        if (option->group == &file_options || option->group == &gnu_file_options ||
            option->group == &member_options)
            fine = take_option(option, pipeline, &globs);
    }
    pipeline->files.globs = globs.rules;
    pipeline->files.glob_count = globs.count;
    input_error error;
    const char *encoding = pipeline->reading.encoding;
    return fine &&
           (!encoding || reader_check_encoding(encoding, &error) || report_error("%s", error.text));
}

void free_file_options(pipeline_options *pipeline)
{
    for (size_t i = 0; i < pipeline->files.glob_count; i++)
        free((void *)pipeline->files.globs[i].glob);
    free((void *)pipeline->files.globs);
}

static bool leaves_out_all_operands(file_choice files)
{
    files.folders = FOLDERS_READ;
    file_search search = {.options = &files};
    found_file first;
    bool none = !file_search_next(&search, &first);
    file_search_close(&search);
    return none;
}

static bool is_archive(const char *path, const reader_options *reading)
{
    struct stat status;
    input_error ignored;
    bool regular = path_status(path, true, &status) && S_ISREG(status.st_mode);
    reader *input = regular ? reader_open(path, reading, &ignored) : NULL;
    bool archive = input && reader_archive_format(input);
    reader_close(input);
    return archive;
}

void doubt_includes(const pipeline_options *pipeline)
{
    const file_choice *files = &pipeline->files;
    if (files->glob_count == 0 || !leaves_out_all_operands(*files))
        return;
    const char *path = files->paths[0];
    if (!member_is_excluded(files, path) && is_archive(path, &pipeline->reading))
        report_warning("%s: --include leaves out the archive itself; to choose its members, "
                       "put --exclude '*' first, and --include its name too",
                       path);
}

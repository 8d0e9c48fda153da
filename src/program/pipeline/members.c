/* The members of an archive, each of which is an input of its own.
 *
 * The archive is an open input that gives members in place of chunks. Each goes just before it in
 * the order, and keeps it busy until all of the member has been read. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pipeline/run.h"

/* Gives NULL for lack of memory. */
static source *make_member(const pipeline *run, source *archive, const char *path)
{
    const char *outer = archive->shown.name;
    if (archive->shown.standard_input && run->job->standard_input_name)
        outer = run->job->standard_input_name;
    size_t size = strlen(outer) + strlen(path) + sizeof "{}";
    char *name = malloc(size);
    if (!name)
        return NULL;
    snprintf(name, size, "%s{%s}", outer, path);
    source *member = make_input(run, &(found_file){.path = name, .in_folder = true});
    free(name);
    if (member) {
        member->archive = archive;
        member->outermost = archive->outermost;
    }
    return member;
}

/* Gives NULL after the last, or on a failure, which is then the archive's outcome. */
static source *find_member(const pipeline *run, source *archive)
{
    const char *path;
    bool fine;
    do
        fine = reader_next_member(archive->file, &path, &archive->error);
    while (fine && path && member_is_excluded(&run->options->files, path));
    note_progress(run, archive);

    source *member = fine && path ? make_member(run, archive, path) : NULL;
    if (fine && path && !member)
        fine = input_fail_memory(&archive->error, archive->shown.name);
    if (!fine)
        archive->outcome = archive->chunks > 0 ? INPUT_CUT_SHORT : INPUT_REFUSED;
    return member;
}

void open_next_member(pipeline *run, source *archive)
{
    archive->busy = true;
    archive->users++;
    source *member = NULL;
    if (reader_describe(archive->file)->regular || await_quiet(run, &archive->end)) {
        pthread_mutex_unlock(&run->lock);
        member = find_member(run, archive);
        pthread_mutex_lock(&run->lock);
    }
    if (!member) {
        exhaust_input(run, archive);
        leave_input(run, archive);
        return;
    }
    archive->chunks++;
    archive->users--; /* it cannot be exhausted while it is busy */
    add_input(run, member, archive);

    pthread_mutex_unlock(&run->lock);
    member->file = reader_open_member(archive->file, member->shown.name, NULL, &member->error);
    if (!member->file || !prepare_input(run, member, WHOLE_FILE))
        member->outcome = INPUT_REFUSED;
    pthread_mutex_lock(&run->lock);
    end_opening(run, member);
}

void release_archive(pipeline *run, source *member)
{
    if (!member->archive)
        return;
    member->archive->busy = false;
    member->archive = NULL;
    announce_change(run);
}

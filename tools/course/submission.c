#include "submission.h"

#include "base/util.h"
#include "c_source.h"
#include "export_name.h"
#include "settings.h"
#include "staged.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED = 5 };

typedef struct {
    const Upload **items;
    size_t count;
} Uploads;

// How well a C file answers to what is asked, from worst to best.
typedef enum { OF_ANOTHER_CHAPTER, OF_ANOTHER_EXERCISE, UNLABELLED, LABELLED } Fit;

static const char *names_of(Uploads uploads)
{
    Text names = {0};
    for (size_t i = 0; i < MIN(uploads.count, MOST_NAMED); i++)
        text_add(&names, "%s%s", i ? ", " : "", uploads.items[i]->place);
    if (uploads.count > MOST_NAMED)
        text_add(&names, " and %zu more", uploads.count - MOST_NAMED);
    return keep_text(&names);
}

static Uploads ending_in(const Student *student, const char *ending)
{
    Uploads found = {(const Upload **)keep(allocate(student->count + 1, sizeof(const Upload *)))};
    for (size_t i = 0; i < student->count; i++)
        if (upload_ends_with(&student->uploads[i], ending))
            found.items[found.count++] = &student->uploads[i];
    return found;
}

static bool is_main_c(const Upload *upload)
{
    return text_equals(folded(upload->name), "main.c");
}

static bool is_program(const Upload *upload)
{
    return is_main_c(upload) || c_is_program(upload->path);
}

static Fit fit_of(const Course *course, const Chapter *chapter, bool challenge,
                  const Upload *upload)
{
    const char *place = folded(format("%s%s", upload->folder, upload->name));
    const Strings parts = keep_list(text_lines(keep(text_replaced(place, "/", "\n"))));
    const Chapter *named = NULL;
    for (size_t i = 0; i < parts.count; i++)
        named = chapter_named_by(course, parts.items[i]) ? chapter_named_by(course, parts.items[i])
                                                         : named;
    if (named && named != chapter)
        return OF_ANOTHER_CHAPTER;
    const bool is_challenge = strstr(place, "challenge") != NULL;
    if (strstr(place, "_quiz") || (is_challenge && !challenge) ||
        (named && challenge && !is_challenge))
        return OF_ANOTHER_EXERCISE;
    return named || is_challenge ? LABELLED : UNLABELLED;
}

static bool all_alike(Uploads uploads)
{
    for (size_t i = 1; i < uploads.count; i++)
        if (!files_are_alike(uploads.items[0]->path, uploads.items[i]->path))
            return false;
    return true;
}

// A program beside a main.c that is plainly not the one meant: its name calls it a backup, or the
// folder is one that `start` made, where `check` takes main.c.
static bool is_set_aside(const Course *course, const Student *student, const Upload *upload)
{
    const char *folder = base_name(keep(path_folder(upload->place)));
    if (is_main_c(upload) || !(is_backup_name(upload->name) || chapter_named_by(course, folder)))
        return false;
    for (size_t i = 0; i < student->count; i++)
        if (is_main_c(&student->uploads[i]) &&
            text_equals(student->uploads[i].folder, upload->folder))
            return true;
    return false;
}

// Keeps the C files that rank highest. It never guesses between two programs by number or date.
static Uploads best_sources(const Course *course, const Chapter *chapter, bool challenge,
                            const Student *student)
{
    const Uploads sources = ending_in(student, ".c");
    Uploads best = {sources.items};
    int best_rank = 0;
    for (size_t i = 0; i < sources.count; i++) {
        const Upload *source = sources.items[i];
        const Fit fit = fit_of(course, chapter, challenge, source);
        if (fit == OF_ANOTHER_CHAPTER || is_set_aside(course, student, source))
            continue;
        const int rank = (int)fit + (is_program(source) ? LABELLED : 0);
        if (rank > best_rank)
            best.count = 0;
        if (rank >= best_rank) {
            best_rank = rank;
            best.items[best.count++] = source;
        }
    }
    return best;
}

static bool has_program(const Student *student, const char *folder)
{
    for (size_t i = 0; i < student->count; i++)
        if (text_equals(student->uploads[i].folder, folder) &&
            upload_ends_with(&student->uploads[i], "main.c"))
            return true;
    return false;
}

// The path without its "." and ".." parts, or NULL when it leads out of the folder it starts in.
static const char *normalised(const char *path)
{
    if (*path == '/' || strpbrk(path, "\\:\n"))
        return NULL;
    Strings parts = keep_list(text_lines(keep(text_replaced(path, "/", "\n"))));
    size_t count = 0;
    for (size_t i = 0; i < parts.count; i++) {
        const bool goes_up = text_equals(parts.items[i], "..");
        if (goes_up && count-- == 0)
            return NULL;
        if (!goes_up && *parts.items[i] && !text_equals(parts.items[i], "."))
            parts.items[count++] = parts.items[i];
    }
    parts.count = count;
    const char *joined = keep(strings_join(&parts, "/"));
    return count ? keep(text_slice(joined, strlen(joined) - 1)) : NULL;
}

// Where in the student's folder a name that the source includes leads.
static const char *place_of(const Submission *submission, const char *name)
{
    const char *folder = submission->source->folder;
    if (!strstr(name, ".."))
        return normalised(name) ? format("%s%s", folder, normalised(name)) : NULL;
    return *name == '/' ? NULL : normalised(format("%s%s", folder, name));
}

// The student's files of that name: those beside the source if there are any, else those anywhere
// but in the folder of another exercise.
static Uploads companions(const Submission *submission, const char *name)
{
    const Student *student = submission->student;
    Uploads beside = ending_in(student, ""), anywhere = ending_in(student, "");
    const char *place = place_of(submission, name);
    const char *folder = folded(format("%.*s", (int)(base_name(place) - place), place));
    beside.count = anywhere.count = 0;
    for (const Upload *upload = student->uploads; upload < student->uploads + student->count;
         upload++) {
        if (!upload_answers_to(upload, base_name(name)))
            continue;
        if (text_equals(folded(upload->folder), folder))
            beside.items[beside.count++] = upload;
        else if (text_equals(upload->folder, submission->source->folder) ||
                 !has_program(student, upload->folder))
            anywhere.items[anywhere.count++] = upload;
    }
    const bool is_ours = path_is_file(format(COURSE_SOURCE "/common/%s", name));
    return beside.count || is_ours ? beside : anywhere;
}

// Adds what the file at `path` includes. It stands in the program as `as`.
static void add_included(const Submission *submission, Strings *names, const char *path,
                         const char *as)
{
    const Strings included = c_included_names(path);
    for (size_t i = 0; i < included.count; i++) {
        const char *name = included.items[i];
        if (!is_shader(name) && !path_is_file(format(COURSE_SOURCE "/common/%s", name)))
            name = format("%.*s%s", (int)(base_name(as) - as), as, name);
        // A copy is made under this name, so it must stay within the student's folder.
        const char *place = place_of(submission, name);
        bool is_new = place != NULL;
        for (size_t n = 0; is_new && n < names->count; n++)
            is_new = !text_equals(place_of(submission, names->items[n]), place);
        if (is_new)
            strings_add(names, name);
    }
}

// The C files beside the source that are no programs. The build takes those that it needs.
static Uploads further_sources(const Submission *submission)
{
    Uploads found = ending_in(submission->student, ".c");
    const size_t count = found.count;
    found.count = 0;
    for (size_t i = 0; i < count; i++)
        if (found.items[i] != submission->source && !is_program(found.items[i]) &&
            text_equals(found.items[i]->folder, submission->source->folder))
            found.items[found.count++] = found.items[i];
    return found;
}

// All that the C files include, and that those files include in turn. Where the chapter's own file
// stands in, as demo.h often does, it is that one which names the shaders.
static Strings needed_names(const Submission *submission)
{
    Strings names = {0};
    add_included(submission, &names, submission->source->path, "");
    const Uploads further = further_sources(submission);
    for (size_t i = 0; i < further.count; i++)
        add_included(submission, &names, further.items[i]->path, "");
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const Uploads found = companions(submission, name);
        if (found.count)
            add_included(submission, &names, found.items[0]->path, name);
        else if (base_name(name) == name)
            add_included(submission, &names, format("%s/%s", submission->chapter->folder, name),
                         name);
    }
    return keep_list(names);
}

// Whether a C file of another name refers to something that this one defines.
static bool is_called_on(const Submission *submission, const Upload *file)
{
    const Strings defined = c_definitions(file->path);
    const Uploads further = further_sources(submission);
    bool found = c_mentions(submission->source->path, &defined);
    for (size_t i = 0; i < further.count; i++)
        found |= !upload_answers_to(further.items[i], file->name) &&
                 c_mentions(further.items[i]->path, &defined);
    return found;
}

// Different uploads of one file that the program needs; none when all is clear. Two C files that
// define different things are no versions of each other, as with part-1.c and part-2.c.
static Uploads rival_versions(const Submission *submission)
{
    const Strings names = needed_names(submission);
    for (size_t i = 0; i < names.count; i++)
        if (!all_alike(companions(submission, names.items[i])))
            return companions(submission, names.items[i]);
    const Uploads further = further_sources(submission);
    for (size_t i = 0; i < further.count; i++)
        for (size_t j = 0; j < i; j++) {
            const Upload *a = further.items[j], *b = further.items[i];
            if (!upload_answers_to(b, a->name) || files_are_alike(a->path, b->path))
                continue;
            const Strings first = c_definitions(a->path), second = c_definitions(b->path);
            for (size_t n = 0; n < first.count; n++)
                if (strings_contain(&second, first.items[n]) && is_called_on(submission, a))
                    return companions(submission, a->name);
        }
    return (Uploads){0};
}

static Submission no_source(const Student *student)
{
    const Uploads all = ending_in(student, "");
    bool is_packed = false;
    for (size_t i = 0; i < all.count; i++)
        is_packed |= upload_is_archive(all.items[i]);
    const char *reason = all.count ? format("No C file for this chapter, only %s.%s", names_of(all),
                                            is_packed ? " Unpack the archive and grade again." : "")
                                   : "There is no file, or none that can be read.";
    return (Submission){student, NULL, "missing", reason};
}

static Submission too_many(const Student *student, Uploads rivals)
{
    return (Submission){
        student, NULL, "ambiguous",
        format("Which is meant: %s? Move the others away and grade again.", names_of(rivals))};
}

Submission submission_find(const Course *course, const Chapter *chapter, bool challenge,
                           const Student *student)
{
    const Uploads sources = best_sources(course, chapter, challenge, student);
    if (sources.count == 0)
        return no_source(student);
    if (!all_alike(sources))
        return too_many(student, sources);
    const Submission submission = {student, sources.items[0], .chapter = chapter};
    const Uploads rivals = rival_versions(&submission);
    return rivals.count ? too_many(student, rivals) : submission;
}

typedef struct {
    Staged staged;
    Strings places; // of the uploads that were copied
    const Upload *unread;
    Text remark;
} Staging;

static void stage_file(Staging *staging, const Upload *upload, const char *name)
{
    const char *copy = format("%s/%s", staging->staged.folder, name);
    if (path_exists(copy))
        return;
    size_t size = 0;
    char *bytes = file_read(upload->path, &size);
    if (bytes)
        file_write(copy, bytes, size);
    else
        staging->unread = upload;
    free(bytes);
    strings_add(&staging->places, upload->place);
    strings_add(&staging->staged.names, name);
    strings_add(&staging->staged.titles, upload->title);
}

static void stage_further_sources(Staging *staging, const Submission *submission)
{
    const Uploads further = further_sources(submission);
    for (size_t i = 0; i < further.count; i++) {
        const Upload *upload = further.items[i];
        const char *copy = format("%s/%s", staging->staged.folder, upload->name);
        if (!strings_contain(&staging->places, upload->place) &&
            !files_are_alike(upload->path, copy))
            stage_file(staging, upload,
                       path_exists(copy) ? format("%zu-%s", i, upload->name) : upload->name);
    }
}

// The instructor hears of a second program, and of a file that may be another student's.
static void remark_on_unused(Staging *staging, const Submission *submission)
{
    const Upload *source = submission->source;
    Uploads unused = ending_in(submission->student, "");
    const size_t count = unused.count;
    unused.count = 0;
    for (size_t i = 0; i < count; i++) {
        const Upload *upload = unused.items[i];
        if (!strings_contain(&staging->places, upload->place) &&
            (upload->is_guessed ||
             (upload_ends_with(upload, ".c") && text_equals(upload->folder, source->folder) &&
              is_program(upload) && !files_are_alike(upload->path, source->path))))
            unused.items[unused.count++] = upload;
    }
    if (unused.count)
        text_add(&staging->remark, "Not graded: %s.", names_of(unused));
}

bool submission_stage(const Submission *submission, const Chapter *chapter, const char *folder,
                      const char **remark)
{
    const Strings names = needed_names(submission);
    // The copy lies as deep as the original only if an #include climbs out of its folder.
    const char *within = "";
    for (size_t i = 0; i < names.count; i++)
        within = strstr(names.items[i], "..") ? submission->source->folder : within;
    folder_make(format("%s/%s.", folder, within));
    Staging staging = {{keep(path_absolute(format("%s/%s.", folder, within)))}};
    stage_file(&staging, submission->source, "main.c");
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const Uploads found = companions(submission, name);
        if (found.count)
            stage_file(&staging, found.items[0], name);
        else if (!is_demo_file(name) && path_is_file(format("%s/%s", chapter->folder, name)))
            text_add(&staging.remark, "%s was not handed in, so the chapter's own stood in. ",
                     name);
    }
    stage_further_sources(&staging, submission);
    remark_on_unused(&staging, submission);
    staged_write(&staging.staged, folder);
    strings_free(&staging.places);
    *remark = keep(text_trimmed(keep_text(&staging.remark)));
    if (staging.unread)
        *remark = format("%s cannot be read.", staging.unread->place);
    return !staging.unread;
}

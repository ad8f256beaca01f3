#include "roster.h"

#include "base/util.h"
#include "c_source.h"
#include "export_name.h"
#include "marks.h"

#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 24 };

bool upload_ends_with(const Upload *upload, const char *ending)
{
    return text_ends_with(folded(upload->name), ending);
}

bool upload_answers_to(const Upload *upload, const char *name)
{
    // What looks like a site's count may be part of the name: util-2.h.
    const char *lower = folded(name), *whole = folded(base_name(upload->place));
    return text_equals(folded(upload->name), lower) || text_equals(whole, lower) ||
           (text_equals(folded(upload->name), original_name(lower)) &&
            text_ends_with(whole, lower));
}

bool upload_is_archive(const Upload *upload)
{
    for (const char *const *ending = WORDS(".zip", ".gz", ".tgz", ".tar", ".xz", ".7z", ".rar");
         *ending; ending++)
        if (upload_ends_with(upload, *ending))
            return true;
    return false;
}

static bool is_clutter(const char *name)
{
    const char *lower = folded(name);
    for (const char *const *clutter =
             WORDS("__macosx", "thumbs.db", "desktop.ini", "cmakefiles", "vcpkg_installed");
         *clutter; clutter++)
        if (text_equals(lower, *clutter))
            return true;
    return false;
}

// What a site or the instructor puts beside the submissions.
static bool is_about_the_class(const Upload *upload)
{
    for (const char *const *ending =
             WORDS(".csv", ".tsv", ".xlsx", ".yml", ".json", ".jsonl", ".log");
         *ending; ending++)
        if (upload_ends_with(upload, *ending))
            return true;
    const char *lower = folded(upload->place);
    return text_equals(lower, "readme") || text_starts_with(lower, "readme.") ||
           text_equals(lower, "index.html") ||
           (text_ends_with(lower, ".html") && marks_is_page(upload->path));
}

static void add_upload(Student *student, Upload upload)
{
    student->uploads = grow(student->uploads, student->count, &student->capacity, sizeof upload);
    student->uploads[student->count++] = upload;
}

// Of a whole copy of the course only work/ is the student's: chapters/ holds our solutions.
static bool is_course_copy(const char *path)
{
    return path_is_file(format("%s/chapters/CMakeLists.txt", path));
}

// `above` has the folders that led here, against a link that points back at one.
static void add_folder(Student *student, Upload at, Strings *above)
{
    const char *real = keep(path_absolute(at.path));
    for (size_t i = 0; i < above->count; i++)
        if (text_starts_with(format("%s/", above->items[i]), format("%s/", real)))
            return;
    if (above->count > DEEPEST || path_is_file(format("%s/CMakeCache.txt", at.path)))
        return;
    strings_add(above, real);
    const bool only_work = is_course_copy(at.path);
    const Strings names = keep_list(folder_list(at.path, ""));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        Upload inside = {format("%s/%s", at.path, name), format("%s/%s", at.place, name), at.folder,
                         name, name};
        if (is_clutter(name) || (only_work && !text_equals(folded(name), "work")))
            continue;
        if (path_is_folder(inside.path)) {
            inside.folder = format("%s%s/", at.folder, name);
            add_folder(student, inside, above);
        } else if (path_is_file(inside.path)) {
            inside.name = original_name(name);
            add_upload(student, inside);
        }
    }
    free(above->items[--above->count]);
    above->items[above->count] = NULL;
}

// Two folders whose names differ only in case are two people. Two loose files are not.
static Student *student_called(Roster *roster, const char *name, bool keeps_case)
{
    const char *lower = folded(name);
    Student *student = roster->students, *end = student + roster->count;
    for (; student < end; student++)
        if (text_equals(keeps_case ? student->name : student->key, keeps_case ? name : lower))
            break;
    if (student == end)
        roster->students[roster->count++] = (Student){name, lower};
    return student;
}

// Whether one of a student's files includes the upload, or needs something that it defines.
static bool is_used_by(const Student *student, const Upload *upload)
{
    const Strings defined =
        upload_ends_with(upload, ".c") ? c_definitions(upload->path) : (Strings){0};
    for (const Upload *own = student->uploads; own < student->uploads + student->count; own++) {
        if (!upload_ends_with(own, ".c") && !upload_ends_with(own, ".h"))
            continue;
        const Strings included = c_included_names(own->path);
        for (size_t i = 0; i < included.count; i++)
            if (upload_answers_to(upload, base_name(included.items[i])))
                return true;
        if (defined.count && c_mentions(own->path, &defined))
            return true;
    }
    return false;
}

// A name that can be no surname: a chapter's shader, or a usual one for a write-up.
static bool is_known_name(const Course *course, const char *name)
{
    const char *lower = folded(name), *stem = keep(text_slice(lower, strcspn(lower, ".")));
    for (const char *const *word =
             WORDS("notes", "report", "readme", "screenshot", "writeup", "answers");
         *word; word++)
        if (text_equals(stem, *word))
            return true;
    for (size_t i = 0; is_shader(lower) && i < course->count; i++)
        if (path_is_file(format("%s/%s", course->chapters[i].folder, lower)))
            return true;
    return false;
}

// The student whose name leads the file's, as in ann_util.h. That alone is not enough, since
// "Ann Kim.zip" is not Ann's. Files beside a bare main.c have no name in front.
static bool give_to_owner(const Course *course, Roster *roster, Upload upload)
{
    Student *owner = NULL;
    Upload owned = upload;
    for (Student *student = roster->students; student < roster->students + roster->count;
         student++) {
        const bool is_bare = text_equals(original_name(student->key), "main.c");
        const char *rest = is_bare ? upload.place : after_student(upload.place, student->name);
        if (!rest || (owner && (is_bare || strlen(original_name(rest)) >= strlen(owned.name))))
            continue;
        Upload guess = upload;
        guess.name = original_name(rest);
        guess.is_guessed = !is_bare;
        if (is_known_name(course, guess.name) || is_used_by(student, &guess)) {
            owner = student;
            owned = guess;
        }
    }
    if (owner)
        add_upload(owner, owned);
    return owner != NULL;
}

static void give_by_name(Roster *roster, Upload upload)
{
    const ExportName parsed = export_name_of_file(upload.place);
    add_upload(
        student_called(roster, *parsed.student ? parsed.student : upload.place, parsed.keeps_case),
        upload);
}

// A report leaves out what a site put in front, and its count on a name that the course gave.
static const char *title_of(const char *name, ExportName parsed)
{
    if (!parsed.is_from_site || !*parsed.file)
        return name;
    if (text_equals(folded(parsed.file), "main.c") || is_shader(folded(parsed.file)))
        return parsed.file;
    return name + strlen(original_name(name)) - strlen(parsed.file);
}

// A program, or a file whose name tells its student, goes to its row at once. Others go to `rest`.
static void add_loose_file(Roster *roster, const char *path, const char *name, Student *rest)
{
    const ExportName parsed = export_name_of_file(name);
    const Upload upload = {path, name, "", *parsed.file ? parsed.file : name,
                           title_of(name, parsed)};
    if ((parsed.is_certain && *parsed.student) || text_equals(folded(upload.name), "main.c") ||
        (upload_ends_with(&upload, ".c") && c_is_program(path)))
        give_by_name(roster, upload);
    else if (is_about_the_class(&upload))
        strings_add(&roster->passed_over, name);
    else
        add_upload(rest, upload);
}

// A file may be used only by another of these, so it goes round until no more find an owner. What
// is left then gets a row by its own name, the C files first, since they may own others.
static void add_remaining_files(const Course *course, Roster *roster, Student *rest)
{
    for (int pass = 0; pass < 2; pass++) {
        for (size_t before = 0; before != rest->count;) {
            before = rest->count;
            rest->count = 0;
            for (size_t i = 0; i < before; i++)
                if (!give_to_owner(course, roster, rest->uploads[i]))
                    rest->uploads[rest->count++] = rest->uploads[i];
        }
        const size_t count = rest->count;
        rest->count = 0;
        for (size_t i = 0; i < count; i++)
            if (pass == 1 || upload_ends_with(&rest->uploads[i], ".c"))
                give_by_name(roster, rest->uploads[i]);
            else
                rest->uploads[rest->count++] = rest->uploads[i];
    }
    free(rest->uploads);
}

static int compare_students(const void *a, const void *b)
{
    const Student *first = a, *second = b;
    const int order = strcmp(first->key, second->key);
    return order ? order : strcmp(first->name, second->name);
}

static Roster roster_of_entries(const Course *course, const char *folder)
{
    const Strings names = keep_list(folder_list(folder, ""));
    Roster roster = {keep(allocate(names.count + 1, sizeof(Student)))};
    Strings above = {0};
    strings_add(&above, keep(path_absolute(folder)));
    Student rest = {0};
    // Folders first, then C files, so that their spelling of a student's name is the one that
    // stays.
    for (int pass = 0; pass < 3; pass++)
        for (size_t i = 0; i < names.count; i++) {
            const char *name = names.items[i], *path = format("%s/%s", folder, name);
            const bool is_c = text_ends_with(folded(original_name(name)), ".c");
            if (is_clutter(name) || pass != (path_is_folder(path) ? 0 : is_c ? 1 : 2))
                continue;
            if (pass == 0)
                add_folder(student_called(&roster, export_name_of_folder(name), true),
                           (Upload){path, name, ""}, &above);
            else
                add_loose_file(&roster, path, name, &rest);
        }
    add_remaining_files(course, &roster, &rest);
    roster.passed_over = keep_list(roster.passed_over);
    strings_free(&above);
    for (size_t i = 0; i < roster.count; i++)
        keep(roster.students[i].uploads);
    qsort(roster.students, roster.count, sizeof(Student), compare_students);
    return roster;
}

// Whether these are people, rather than the folders of one person's project.
static bool is_a_class(const Course *course, const Roster *roster)
{
    size_t with_code = 0;
    for (const Student *student = roster->students; student < roster->students + roster->count;
         student++) {
        if (chapter_named_by(course, student->name) ||
            text_equals(folded(original_name(student->name)), "main.c"))
            return false;
        bool has_code = false;
        for (size_t i = 0; i < student->count; i++)
            has_code |= upload_ends_with(&student->uploads[i], ".c") ||
                        upload_is_archive(&student->uploads[i]);
        with_code += has_code;
    }
    return with_code > 1;
}

// Unpacking an archive often leaves the class one or more folders down.
Roster roster_read(const Course *course, const char *folder)
{
    const Roster outer = roster_of_entries(course, folder);
    Roster inner = outer;
    Strings passed_over = {0};
    for (int depth = 0; depth < DEEPEST && inner.count == 1; depth++) {
        folder = format("%s/%s", folder, inner.students[0].name);
        if (!path_is_folder(folder) || is_course_copy(folder))
            break;
        strings_add_range(&passed_over, &inner.passed_over, 0, inner.passed_over.count);
        const Student *wrapper = inner.students;
        for (size_t i = 0; i < wrapper->count; i++) // such as the archive that it came from
            if (!strchr(wrapper->uploads[i].place, '/'))
                strings_add(&passed_over, wrapper->uploads[i].place);
        inner = roster_of_entries(course, folder);
    }
    strings_add_range(&passed_over, &inner.passed_over, 0, inner.passed_over.count);
    inner.passed_over = keep_list(passed_over);
    return is_a_class(course, &inner) ? inner : outer;
}

// Finding each student's program in folders as course sites export them. Nothing is compiled.
#include "harness.h"

#include "base/util.h"
#include "submission.h"
#include "system.h"

#include <string.h>

// Each file is a program of its own, so that no two are alike.
static void lay_out(const char *const *files)
{
    path_remove("class");
    for (; *files; files++)
        if (text_ends_with(*files, "/"))
            folder_make(format("class/%s", *files));
        else
            file_write_text(format("class/%s", *files),
                            format("#include \"scene.frag.h\"\n#include \"Mine.h\"\n// %s\n%s",
                                   *files, strstr(*files, "helper") ? "" : "int main(void);\n"));
}

// `rows` are "STUDENT=FILE", or the status in place of FILE.
static void expect_rows(const Course *course, bool challenge, const char *const *rows)
{
    const Roster roster = roster_read(course, "class");
    Text found = {0}, wanted = {0};
    for (size_t i = 0; i < roster.count; i++) {
        const Submission submission =
            submission_find(course, course_find(course, "8"), challenge, &roster.students[i]);
        text_add(&found, "%s=%s\n", roster.students[i].name,
                 submission.source ? submission.source->place : submission.status);
    }
    for (; *rows; rows++)
        text_add(&wanted, "%s\n", *rows);
    const char *got = keep_text(&found), *expected = keep_text(&wanted);
    EXPECT(text_equals(got, expected), "got:\n%swanted:\n%s", got, expected);
}

static void test_folders(const Course *course)
{
    lay_out(WORDS("Ann Lee/main.c", "Ann Lee/helper.c", "Ann Lee/._main.c",
                  "__MACOSX/Ann Lee/._main.c", ".DS_Store", "grades.csv", "bob/hw 8/src/MAIN.C",
                  "bob/__MACOSX/main.c", "bob/build/CMakeCache.txt", "bob/build/probe.c", "cy/",
                  "dee/report.pdf", "eve/v1/main.c", "eve/v2/main.c", "fay/main.c",
                  "fay/main (1).c", "gus/main.c.txt", "hal/solution.c", "hal/helper.c",
                  "ida/main.c", "ida/final.c", "Zo\xC3\xAB/main.c"));
    system_link("..", "class/gus/loop");
    expect_rows(course, false,
                WORDS("Ann Lee=Ann Lee/main.c", "bob=bob/hw 8/src/MAIN.C", "cy=missing",
                      "dee=missing", "eve=ambiguous", "fay=ambiguous", "gus=gus/main.c.txt",
                      "hal=hal/solution.c", "ida=ambiguous", "Zo\xC3\xAB=Zo\xC3\xAB/main.c"));
    file_copy("class/fay/main.c", "class/fay/main (1).c");
    const Roster roster = roster_read(course, "class");
    EXPECT(submission_find(course, course_find(course, "8"), false, &roster.students[5]).source,
           "two equal copies are one program");
}

static void test_whole_work_folders(const Course *course)
{
    lay_out(WORDS("ann/work/07_sampler/main.c", "ann/work/08_descriptors/main.c",
                  "ann/work/08_descriptors_challenge/main.c", "ann/work/08_descriptors_quiz/main.c",
                  "bob/course/chapters/CMakeLists.txt", "bob/course/chapters/08_descriptors/main.c",
                  "bob/course/work/07_sampler/main.c"));
    expect_rows(course, false, WORDS("ann=ann/work/08_descriptors/main.c", "bob=missing"));
    expect_rows(course, true, WORDS("ann=ann/work/08_descriptors_challenge/main.c", "bob=missing"));
    path_remove("class/bob");
    expect_rows(course, false, WORDS("ann=ann/work/08_descriptors/main.c"));
}

static void test_loose_files(const Course *course)
{
    lay_out(WORDS("leeann_1234_main-2.c", "LeeAnn_1234_Scene-1.frag", "leeann_1234_notes.pdf",
                  "leeann_99_main.c", "de_la_cruz_LATE_77_901_hw8.c", "ng_4321_5_main.c",
                  "ng_4321_6_main-1.c", "ode_5555_8_essay.docx", "pat.c", "pat_mine.h", "quin.zip",
                  "wes.c", "wes (1).c", "cs_2026_ray_main.c", "cs_2026_sue_main.c", "student-1.c",
                  "student-2.c", "index.html", "HW8_tom_attempt_2026-01-05-10-00-00.txt",
                  "HW8_tom_attempt_2026-01-05-10-00-00_main.c",
                  "Una Fry_31_assignsubmission_file_/main.c",
                  "Una Fry_31_assignsubmission_onlinetext_/onlinetext.html",
                  "81234-555 - Val Roy - Jan 5, 2026 1030 AM - main.c"));
    expect_rows(
        course, false,
        WORDS("cs_2026_ray=cs_2026_ray_main.c", "cs_2026_sue=cs_2026_sue_main.c",
              "de_la_cruz_77=de_la_cruz_LATE_77_901_hw8.c",
              "HW8_tom=HW8_tom_attempt_2026-01-05-10-00-00_main.c",
              "leeann_1234=leeann_1234_main-2.c", "leeann_99=leeann_99_main.c", "ng_4321=ambiguous",
              "ode_5555=missing", "pat=pat.c", "quin=missing", "student-1=student-1.c",
              "student-2=student-2.c", "Una Fry_31=Una Fry_31_assignsubmission_file_/main.c",
              "Val Roy_81234=81234-555 - Val Roy - Jan 5, 2026 1030 AM - main.c", "wes=ambiguous"));
}

static void test_wrapped_class(const Course *course)
{
    lay_out(
        WORDS("__MACOSX/x", "grades.csv", "export/week 8/ann/main.c", "export/week 8/bob/main.c"));
    expect_rows(course, false, WORDS("ann=ann/main.c", "bob=bob/main.c"));
    lay_out(WORDS("ann/main.c", "ann/helper.c"));
    expect_rows(course, false, WORDS("ann=ann/main.c"));
}

static const char *stage(const Course *course, size_t index, const char *name)
{
    const Chapter *chapter = course_find(course, "8");
    const Roster roster = roster_read(course, "class");
    const Submission submission = submission_find(course, chapter, false, &roster.students[index]);
    const char *remark = NULL;
    path_remove("staged");
    if (!submission.source || !submission_stage(&submission, chapter, "staged", &remark))
        return "not staged";
    const char *text = keep(file_read(format("staged/%s", name), NULL));
    return text ? text : remark;
}

static void test_shaders_and_headers(const Course *course)
{
    lay_out(WORDS("a_1234_main.c", "a_1234_SCENE-3.FRAG", "a_1234_mine.h", "b_5678_main.c",
                  "c/main.c", "c/shaders/scene.frag", "d_9999_main.c", "d_9999_scene.frag",
                  "d_9999_scene-1.frag", "e/main.c", "e/app.h", "e/07_sampler/main.c",
                  "e/07_sampler/scene.frag"));
    EXPECT_IN(stage(course, 0, "scene.frag"), "a_1234_SCENE-3.FRAG");
    EXPECT_IN(stage(course, 0, "Mine.h"), "a_1234_mine.h");
    EXPECT_IN(stage(course, 1, "scene.frag"), "scene.frag was not handed in");
    EXPECT_IN(stage(course, 2, "scene.frag"), "c/shaders/scene.frag");
    EXPECT_IN(stage(course, 3, "scene.frag"), "not staged");
    EXPECT_IN(stage(course, 4, "scene.frag"), "scene.frag was not handed in");
}

#define UUID "3f2b8c1e-9d4a-4b6f-8e21-07c5a9d3e412"

// The forms are those of lib/content_zipper.rb and Attachment.make_unique_filename in Canvas.
static void test_canvas(const Course *course)
{
    lay_out(WORDS("anon_aB3xY_70_hw.c", "anon_aB3xY_71_scene-" UUID ".frag",
                  "LATE_anon_Ab3xy_72_main-" UUID ".c", "LATE_anon_Ab3xy_73_scene-1.frag",
                  "LATE_anon_23456_74_main.c", "anon_k9Qrs_text.html", "lee_12_link.html",
                  "ng_LATE_31_75_main.c", "ng_LATE_31_76_scene (1)-" UUID ".frag"));
    expect_rows(course, false,
                WORDS("anon_23456=LATE_anon_23456_74_main.c",
                      ("anon_Ab3xy=LATE_anon_Ab3xy_72_main-" UUID ".c"),
                      "anon_aB3xY=anon_aB3xY_70_hw.c", "anon_k9Qrs=missing", "lee_12=missing",
                      "ng_31=ng_LATE_31_75_main.c"));
    EXPECT_IN(stage(course, 1, "scene.frag"), "_73_");
    EXPECT_IN(stage(course, 2, "scene.frag"), "_71_");
    EXPECT_IN(stage(course, 5, "scene.frag"), "_76_");
}

static void test_names_that_start_alike(const Course *course)
{
    lay_out(WORDS("Ann/main.c", "Ann Kim.zip", "Ann Lee.pdf", "ann_notes.pdf", "Ann-Marie.cpp",
                  "bo.c", "bo_li.tar.gz", "bo_mine.h", "Bo Wu.html", "Bo Yu helper.c"));
    expect_rows(course, false,
                WORDS("Ann=Ann/main.c", "Ann Kim=missing", "Ann Lee=missing", "Ann-Marie=missing",
                      "bo=bo.c", "Bo Wu=missing", "Bo Yu helper=Bo Yu helper.c",
                      "bo_li.tar=missing"));
    EXPECT_IN(stage(course, 0, "the remark"), "Not graded: ann_notes.pdf.");
    lay_out(WORDS("export/Ann/main.c", "export/Ann Kim.zip"));
    expect_rows(course, false, WORDS("Ann=Ann/main.c", "Ann Kim=missing"));
}

// For classes drawn from these parts, each file is in one row, and no row has two people's.
static void test_every_file_has_one_row(const Course *course)
{
    static const char *const PEOPLE[] = {"Ann", "Ann Kim", "Ann_Kim_Lee", "Ann-Li", "An", "Ann.B"};
    static const char *const FORMS[] = {"@/main.c",     "@.c",         "@_main.c", "@.zip",
                                        "@.pdf",        "@.h",         "@.frag",   "@.html",
                                        "@_scene.frag", "@_12_34_x.c", "@.c.txt"};
    unsigned random = 1;
    for (int round = 0; round < 200; round++) {
        const char *files[COUNT_OF(PEOPLE) + 1] = {0};
        for (size_t i = 0; i < COUNT_OF(PEOPLE); i++) {
            random = random * 1103515245 + 12345;
            files[i] = keep(text_replaced(FORMS[(random >> 16) % COUNT_OF(FORMS)], "@", PEOPLE[i]));
        }
        lay_out(files);
        const Roster roster = roster_read(course, "class");
        for (const char *const *file = files; *file; file++) {
            size_t rows = 0;
            for (size_t i = 0; i < roster.count; i++)
                rows += roster.students[i].count == 1 &&
                        text_equals(roster.students[i].uploads[0].place, *file);
            if (!EXPECT(rows == 1, "round %d: %s has %zu rows of its own", round, *file, rows))
                return;
        }
    }
}

int main(void)
{
    const Course course = course_open(NULL);
    test_folders(&course);
    test_whole_work_folders(&course);
    test_loose_files(&course);
    test_wrapped_class(&course);
    test_shaders_and_headers(&course);
    test_canvas(&course);
    test_names_that_start_alike(&course);
    test_every_file_has_one_row(&course);
    return test_finish();
}

// Progress, hints, challenges, quizzes, and the warning of start.
#include "harness.h"

#include "progress.h"

#include <string.h>

#define MINE "work/01_image_loading/main.c"
#define FINISHED "chapters/01_image_loading/main.c"

static void expect_standing(const Course *course, ExerciseKind kind, Standing wanted)
{
    const Exercise exercise = exercise_of(course, course_find(course, "1"), kind);
    const Standing found = progress_standing(course, &exercise);
    EXPECT(found == wanted, "%s stands at %d, not %d", exercise.folder, found, wanted);
}

static void test_hints(void)
{
    REFUSES(2, "./tutorial start 1", "hint", "1");
    COURSE(0, "start", "1");
    const char *hint = COURSE(0, "hint", "1").out;
    EXPECT_IN(hint, "Hint 1 of");
    for (int number = 2; strstr(hint, "Next:") && number < 8; number++) {
        EXPECT_NOT_IN(hint, "the listing.");
        hint = COURSE(0, "hint", "1").out;
        EXPECT_IN(hint, format("Hint %d of", number));
    }
    EXPECT_IN(hint, "stbi_load_from_memory(file.bytes");
    EXPECT(text_equals(hint, COURSE(0, "hint", "1").out), "the last hint does not stay");
}

static void test_warning(void)
{
    EXPECT_IN(COURSE(0, "start", "2").err, "./tutorial start 2 --ours");
    path_remove(COPY "/work/02_staging_buffer");
    EXPECT_NOT_IN(COURSE(0, "start", "2", "--ours").err, "warning");
    EXPECT(text_equals(get("work/02_staging_buffer/main.c"), get(FINISHED)), "--ours gave another");
    EXPECT_IN(COURSE(0, "start", "2", "--guided").out, "Kept");
    EXPECT(text_equals(get("work/02_staging_buffer/main.c"), get(FINISHED)), "--guided overwrote");
    path_remove(COPY "/work/02_staging_buffer");
}

static void test_progress(const Course *course)
{
    COURSE(0, "check", "1", COPY "/" FINISHED);
    expect_standing(course, EXERCISE_CHAPTER, STARTED);
    put(MINE, get(FINISHED));
    put("work/progress.txt", "\xFF\t\t\n01_image_loading\tpas");
    COURSE(0, "check", "1");
    expect_standing(course, EXERCISE_CHAPTER, PASSED);
    EXPECT_NOT_IN(COURSE(0, "list").out, "passed");
    EXPECT_NOT_IN(COURSE(0, "start", "2").out, "Checking");
    put("work/01_image_loading/scene.frag", "new");
    expect_standing(course, EXERCISE_CHAPTER, CHANGED_SINCE_PASSED);

    path_remove(COPY "/work/progress.txt");
    folder_make(COPY "/work/progress.txt");
    EXPECT_IN(COURSE(0, "hint", "1").out, "passes");
    path_remove(COPY "/work/progress.txt");
}

static void test_challenge(void)
{
    REFUSES(2, "has no challenge", "start", "0", "--challenge");
    put("chapters/01_image_loading/README.md",
        "# 01\n\n## Challenge\n\nDo this.\n```\n## Not a "
        "heading\n```\n```sh\ncommand\n```\n\nNext: 02\n\n## Next\n\nOther.\n");
    put("chapters/01_image_loading/challenge/given.h", "// given\n");
    const char *said = COURSE(0, "start", "1", "--challenge").out;
    EXPECT_IN(said, "Do this.\n## Not a heading\n\nRead ");
    EXPECT_NOT_IN(said, "Other.");
    EXPECT(text_equals(get("work/01_image_loading_challenge/main.c"), get(FINISHED)),
           "not the finished chapter");
    put("work/01_image_loading_challenge/given.h", "// mine\n");
    EXPECT_IN(COURSE(0, "start", "1", "--challenge").out, "given.h as it is");
}

static void test_no_footer_in_a_task(const Course *course)
{
    for (size_t i = 0; i < course->count; i++) {
        const Strings task = challenge_task(&course->chapters[i]);
        const Strings lesson = keep_list(file_lines(course->chapters[i].lesson));
        EXPECT(!strings_contain(&task, lesson.items[lesson.count - 1]), "%s: the footer is in it",
               course->chapters[i].name);
    }
}

static void test_quiz(const Course *course)
{
    const char *said = COURSE(0, "mistake", "1", "--quiz").out;
    const char *first = get("work/01_image_loading_quiz/main.c");
    EXPECT_IN(said, "Symptom: ");
    const Strings names = keep_list(folder_list(COPY "/chapters/01_image_loading/mistakes", ".md"));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = keep(text_replaced(names.items[i], ".md", ""));
        EXPECT_NOT_IN(format("%s%s", strstr(said, "\nRun"), get("work/progress.txt")), name);
    }
    COURSE(1, "check", "1", "--quiz");
    EXPECT_IN(COURSE(0, "mistake", "1", "--quiz").out, "Kept");

    put("work/01_image_loading_quiz/main.c", get(FINISHED));
    COURSE(0, "check", "1", COPY "/work/01_image_loading_quiz");
    expect_standing(course, EXERCISE_QUIZ, PASSED);
    COURSE(0, "mistake", "1", "--quiz");
    const char *second = get("work/01_image_loading_quiz_2/main.c");
    EXPECT(*second && !text_equals(second, first) && !text_equals(second, get(FINISHED)),
           "no new quiz");
    EXPECT(text_equals(get("work/01_image_loading_quiz/main.c"), get(FINISHED)),
           "the repair is lost");
}

int main(void)
{
    copy_course();
    const Course course = course_open(COPY);
    test_hints();
    test_warning();
    test_progress(&course);
    test_quiz(&course);
    test_no_footer_in_a_task(&course);
    test_challenge();
    return test_finish();
}

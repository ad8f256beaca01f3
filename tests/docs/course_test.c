// docs_course EXAMPLES CHECK PROGRAM: the examples about the course's tools do what their pages
// say. CHECK is built from docs/checker.md, and PROGRAM is chapter 12.
#include "harness.h"

#include "mistake.h"
#include "student.h"
#include "verdict.h"

#define TESTED                                                                                     \
    "authoring_1.markdown checker_1.c commands_1.c loader_1.c loader_2.c loader_3.c "              \
    "loader_1.cmake setup_1.cmake setup_2.cmake"

static void test_check(const Course *course, const char *check, const char *program)
{
    const Outcome right = run((Command){WORDS(check, program, "right")});
    EXPECT(outcome_succeeded(&right), "the example rejects its chapter:\n%s", right.out);

    const Chapter *chapter = course_find(course, "12");
    const char *source = get("chapters/12_level_of_detail/main.c");
    file_write_text("wrong/main.c",
                    keep(text_replaced(source, ".maxLod = max_lod", ".maxLod = 9")));
    const Program faulty = student_build(chapter, "wrong/main.c", "wrong/built");
    if (!EXPECT(faulty.path, "%s", faulty.messages))
        return;
    const Outcome wrong = run((Command){WORDS(check, faulty.path, "wrong/checked")});
    EXPECT(wrong.status == 1, "the example passes a fixed maxLod");
    EXPECT_IN(wrong.out, "maxLod is 9, but the control says 2");
}

static void test_mistake(const Course *course)
{
    const Chapter *chapter = course_find(course, "7");
    put("chapters/07_sampler/mistakes/example.md",
        keep(file_read(EXAMPLES "authoring_1.markdown", NULL)));
    const Mistake mistake = mistake_read(chapter, "example");
    const Verdict verdict =
        verdict_reach(course, chapter, mistake_apply(course, &mistake), (CheckOptions){0});
    if (EXPECT(verdict.finding_count == 1, "the mistake has %zu findings", verdict.finding_count))
        EXPECT_IN(verdict.findings[0].diagnosis, mistake.diagnosis);
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    EXPECT(text_equals(argv[1], TESTED), "each example needs a test; there are: %s", argv[1]);
    copy_course();
    const Course course = course_open(COPY);
    test_check(&course, argv[2], argv[3]);
    test_mistake(&course);
    COURSE(0, "start", "5", "--guided");
    EXPECT_IN(get("work/05_buffer_to_image_copy/main.c"),
              keep(file_read(EXAMPLES "commands_1.c", NULL)));
    return test_finish();
}

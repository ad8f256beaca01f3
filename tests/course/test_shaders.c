// grade and check both fail a hand-in whose shader is broken, for every shader that a student
// writes.
#include "harness.h"

static void test_chapter(const Chapter *chapter)
{
    const Strings names = concept_names(chapter->folder, NULL);
    for (size_t i = 1; i < names.count; i++) {
        const char *shader = names.items[i];
        path_remove(COPY "/class");
        put("class/ann/main.c", get(format("chapters/%s/main.c", chapter->name)));
        put(format("class/ann/%s", shader), "#version 450\nthis is not GLSL\n");
        const char *row = COURSE(0, "grade", chapter->name, (COPY "/class")).out;
        EXPECT_IN(row, "\nann,failed,0,");
        EXPECT_IN(row, format(",%s,2,ann/main.c,", shader));
        EXPECT_IN(COURSE(1, "check", chapter->name, (COPY "/class/ann")).out,
                  format("ann/%s:2:", shader));
    }
}

int main(void)
{
    copy_course();
    const Course course = course_open(COPY);
    for (size_t i = 0; i < course.count; i++)
        if (!course.chapters[i].lacks)
            test_chapter(&course.chapters[i]);
    return test_finish();
}

// release_test CHAPTER PROGRAM: the chapter as it was released still builds and passes as a
// student's work, and PROGRAM, today's chapter, still has its controls.
#include "harness.h"

#define RELEASE "bc87a51"

static Outcome git(const char *command, const char *object)
{
    const char *const *arguments =
        text_equals(command, "ls-tree")
            ? WORDS("git", "-C", SOURCE_DIR, command, "--name-only", object)
            : WORDS("git", "-C", SOURCE_DIR, command, object);
    return run((Command){arguments});
}

static void restore_work(const char *chapter)
{
    const char *folder = format(RELEASE ":chapters/%s", chapter);
    const Outcome listed = git("ls-tree", folder);
    if (!outcome_succeeded(&listed))
        test_cannot_run("this copy has no history with commit " RELEASE);
    const Strings names = keep_list(text_lines(listed.out));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (text_equals(name, "main.c") || text_ends_with(name, ".frag"))
            put(format("work/%s/%s", chapter, name),
                git("show", format("%s/%s", folder, name)).out);
    }
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    copy_course();
    restore_work(argv[1]);
    COURSE(0, "check", argv[1]);

    // This device lacks the most, and a value that was unavailable must stay so.
    const Outcome then =
        COURSE(0, "run", "--mine", argv[1], "--list-controls", "--simulate", "mobile");
    const Outcome now = run((Command){WORDS(argv[2], "--list-controls", "--simulate", "mobile")});
    EXPECT(outcome_succeeded(&now) && text_starts_with(now.out, then.out),
           "the controls were\n%sand are\n%s", then.out, now.out);
    return test_finish();
}

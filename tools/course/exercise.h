// What a student works on: a chapter, its challenge, or a faulty copy to repair. Each has a folder
// in work/.
#ifndef COURSE_EXERCISE_H
#define COURSE_EXERCISE_H

#include "course.h"

typedef enum { EXERCISE_CHAPTER, EXERCISE_CHALLENGE, EXERCISE_QUIZ, EXERCISE_KINDS } ExerciseKind;

typedef struct {
    const Chapter *chapter;
    ExerciseKind kind;
    const char *folder, *source; // whether or not they exist
} Exercise;

// Of a chapter's quizzes, the newest.
Exercise exercise_of(const Course *course, const Chapter *chapter, ExerciseKind kind);

// A quiz whose folder does not exist yet.
Exercise exercise_new_quiz(const Course *course, const Chapter *chapter);

// The same as exercise_of(), but it refuses one that is not started.
Exercise exercise_started(const Course *course, const Chapter *chapter, ExerciseKind kind);

// Refuses a missing source when a file beside it seems to be meant.
void refuse_near_miss(const char *source);

// Whether a path leads to its main.c.
bool exercise_owns(const Exercise *exercise, const char *source);

// The flag that names this kind, or NULL for a chapter.
const char *exercise_flag(ExerciseKind kind);

// What follows a command to name it: "5" or "5 --challenge".
const char *exercise_words(const Exercise *exercise);

// WITH_DATES differs after a save that changed nothing, too.
typedef enum { WITHOUT_FURTHER_SOURCES, ALL_SOURCES, WITH_DATES } SnapshotScope;

// The names and contents of the sources in a folder, to tell whether they have changed. For free().
char *sources_snapshot(const char *folder, SnapshotScope scope);

// The lines under a heading of the lesson, up to the next that is no deeper, and without
// the lesson's footer; none when it is absent.
Strings lesson_section(const Chapter *chapter, const char *heading);

// The task, from the lesson; no lines when the chapter has none.
Strings challenge_task(const Chapter *chapter);

#endif

#include "run.h"

#include "base/util.h"
#include "disk.h"
#include "hints.h"
#include "process.h"

#include <stdlib.h>
#include <string.h>

enum { TIMEOUT_SECONDS = 30 };

typedef struct {
    const char *texture, *screenshot, *trace;
} Outputs;

const char *check_format(Check *check, const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    return check_own(check, text_take(&text));
}

static void add_words(Strings *list, const char *text)
{
    Strings words = text_words(text);
    strings_add_range(list, &words, 0, words.count);
    strings_free(&words);
}

static Strings arguments_for(Check *check, const Trial *trial, const Outputs *outputs)
{
    Strings arguments = {0};
    strings_add(&arguments, check->program);
    if (trial->picture)
        strings_add(&arguments, trial->picture);
    for (const char *const *path = trial->pictures; path && *path; path++)
        strings_add(&arguments, *path);
    add_words(&arguments, trial->options ? trial->options : "");
    if (trial->simulate || trial->trace || trial->variable)
        add_words(&arguments, check_format(check, "--simulate %s",
                                           trial->simulate ? trial->simulate : "plain"));
    if (outputs->texture) {
        strings_add(&arguments, "--save-texture");
        strings_add(&arguments, outputs->texture);
    }
    if (outputs->screenshot) {
        add_words(&arguments, check_format(check, "--no-panel --size %ux%u --screenshot",
                                           trial->width, trial->height));
        strings_add(&arguments, outputs->screenshot);
    }
    if (!outputs->texture && !outputs->screenshot)
        add_words(&arguments, "--no-panel --size 64x64 --offscreen");
    return arguments;
}

// For pasting into a POSIX shell.
static const char *as_typed(Check *check, const Strings *arguments)
{
    Text line = {0};
    for (size_t i = 0; i < arguments->count; i++) {
        const char *word = arguments->items[i];
        const char *quote = strpbrk(word, " \t\n'\"\\$`&|;<>()*?[]{}#~!") ? "'" : "";
        text_add(&line, "%s%s", i ? " " : "", quote);
        for (; *word; word++)
            text_add(&line, *word == '\'' ? "'\\%c'" : "%c", *word);
        text_add(&line, "%s", quote);
    }
    return check_own(check, text_take(&line));
}

static Outcome execute(Check *check, const Trial *trial, const Outputs *outputs)
{
    Strings arguments = arguments_for(check, trial, outputs);
    const char *words = as_typed(check, &arguments);
    check->command = trial->variable ? check_format(check, "%s %s", trial->variable, words) : words;
    const char *environment[] = {
        outputs->trace ? check_format(check, "VKT_TRACE=%s", outputs->trace) : "VKT_TRACE",
        trial->variable, NULL};
    const Outcome outcome = process_run(&(Command){.arguments = strings_view(&arguments),
                                                   .environment = environment,
                                                   .timeout = TIMEOUT_SECONDS});
    strings_free(&arguments);
    check_own(check, outcome.out);
    check_own(check, outcome.err);
    return outcome;
}

static void judge(Check *check, const Trial *trial, const Outcome *outcome)
{
    const char *err = outcome->err;
    if (outcome->ending == NEVER_STARTED || is_the_machines_fault(err))
        check_give_up(check, err);
    // A validation message comes first: it is usually the cause of a crash that follows.
    const char *message = first_validation_message(check, err);
    if (message)
        check_fail(check, explain(check, message, UNEXPLAINED_VALIDATION), "%s", message);
    if (outcome->ending == ENDED_BY_TIMEOUT)
        check_fail(check,
                   (Fault){"hang", "Your program does not finish. Look for a loop that never ends, "
                                   "or a wait for work that was never submitted."},
                   "stopped after %d seconds", TIMEOUT_SECONDS);
    if (outcome->ending == ENDED_BY_CRASH)
        check_fail(check,
                   (Fault){"crash", "Your program crashes. Run the command below in a debugger: "
                                    "a wrong size or a freed pointer is the usual cause."},
                   "signal %d\n%s", outcome->status, err);
    if (outcome->status != 0 && !(trial->may_refuse && outcome->status == 1))
        check_fail(check,
                   explain(check, err, (Fault){"error", "Your program stops with an error."}), "%s",
                   *err ? err : check_format(check, "exit status %d", outcome->status));
}

static Picture load_output(Check *check, const char *path)
{
    Picture picture = {0};
    Problem problem;
    if (path && !picture_load(path, 4, 0, &picture, &problem))
        check_fail(check,
                   (Fault){"nothing_shown", "Your program ends without showing anything: it must "
                                            "call app_show()."},
                   "%s", problem.text);
    check_own(check, picture.pixels);
    return picture;
}

Run run_trial(Check *check, Trial trial)
{
    const Outputs outputs = {
        .texture = trial.texture ? check_path(check, "texture.png") : NULL,
        .screenshot = trial.width ? check_path(check, "screenshot.png") : NULL,
        .trace = trial.trace ? check_path(check, "trace.txt") : NULL,
    };
    const Outcome outcome = execute(check, &trial, &outputs);
    judge(check, &trial, &outcome);
    const char *trace = trial.trace ? check_own(check, file_read(outputs.trace, NULL)) : NULL;
    Run run = {.out = outcome.out,
               .err = outcome.err,
               .trace = trace ? trace : "",
               .status = outcome.status};
    if (run.status == 0) {
        run.texture = load_output(check, outputs.texture);
        run.screenshot = load_output(check, outputs.screenshot);
    }
    return run;
}

// `from` may be in the middle of a line, which then does not count.
static const char *find_line(const char *from, const char *start, const char *separators)
{
    const size_t length = strlen(start);
    for (const char *line = from; line; line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL)
        if (strncmp(line, start, length) == 0 && strchr(separators, line[length]))
            return line;
    return NULL;
}

const char *run_fact(Check *check, const Run *run, const char *name)
{
    const char *value = "";
    for (const char *line = find_line(run->out, name, ":"); line;
         line = find_line(line + 1, name, ":"))
        value = line + strlen(name);
    value += strspn(value, ": ");
    return check_own(check, text_slice(value, strcspn(value, "\r\n")));
}

const char *trace_find(const char *from, const char *call)
{
    return find_line(from, call, " \r\n");
}

size_t trace_count(const Run *run, const char *call)
{
    size_t count = 0;
    for (const char *line = trace_find(run->trace, call); line; line = trace_find(line + 1, call))
        count++;
    return count;
}

uint64_t trace_value(const char *line, const char *key)
{
    const size_t length = strlen(key);
    for (; line && *line && *line != '\n'; line++)
        if (*line == ' ' && strncmp(line + 1, key, length) == 0 && line[length + 1] == '=')
            return strtoull(line + length + 2, NULL, 0);
    return UINT64_MAX;
}

const char *trace_find_with(const Run *run, const char *call, const char *key, uint64_t value)
{
    const char *line = trace_find(run->trace, call);
    while (line && trace_value(line, key) != value)
        line = trace_find(line + 1, call);
    return line;
}

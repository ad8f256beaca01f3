// The links of all lessons, mistakes and docs. With no argument: those within the course lead to a
// file and a heading. Given the path of vk.xml: those to Vulkan's reference pages name something.
#include "course.h"
#include "expect.h"
#include "markdown.h"

#include <stdlib.h>
#include <string.h>

#define REFERENCE "https://docs.vulkan.org/refpages/latest/refpages/source/"

static void add_pages(Strings *pages, const char *folder)
{
    const Strings names = keep_list(folder_list(folder, ""));
    for (size_t i = 0; i < names.count; i++) {
        const char *path = format("%s/%s", folder, names.items[i]);
        if (path_is_folder(path))
            add_pages(pages, path);
        else if (text_ends_with(path, ".md"))
            strings_add(pages, path);
    }
}

// The targets of a line's links. What stands between backticks is no link.
static Strings links_of(const char *line)
{
    Strings links = {0};
    bool in_code = false;
    for (const char *c = line; *c; c++) {
        in_code ^= *c == '`';
        if (!in_code && text_starts_with(c, "]("))
            strings_adopt(&links, text_slice(c + 2, strcspn(c + 2, " )")));
    }
    return keep_list(links);
}

// The text under the heading with this anchor, in lower case, or NULL. "" is the page's opening.
static const char *section_of(const char *path, const char *anchor)
{
    const Strings lines = keep_list(file_lines(path));
    for (size_t first = 0, end; first < lines.count; first = end) {
        end = markdown_next_heading(&lines, first + 1);
        const char *heading = markdown_heading(lines.items[first]);
        if (*anchor && !(heading && text_equals(markdown_anchor(heading), anchor)))
            continue;
        Text text = {0};
        for (size_t i = first; i < end; i++)
            text_add(&text, "%s ", lines.items[i]);
        return markdown_anchor(keep_text(&text));
    }
    return NULL;
}

static void expect_target(const char *page, const char *line, const char *link)
{
    const char *file = keep(text_slice(link, strcspn(link, "#")));
    const char *anchor = link + strlen(file) + (link[strlen(file)] == '#');
    const char *path = *file ? format("%s/%s", (char *)keep(path_folder(page)), file) : page;
    if (!EXPECT(path_exists(path), "%s: %s leads nowhere", page, link) ||
        !text_ends_with(path, ".md"))
        return;
    const char *section = section_of(path, anchor), *entry = text_after(line, "- **");
    if (!EXPECT(section, "%s: %s names no heading", page, link) || !entry ||
        !text_ends_with(page, "/glossary.md"))
        return;
    const char *term = keep(text_trimmed(keep(text_slice(entry, strcspn(entry, "(*")))));
    EXPECT(strstr(section, markdown_anchor(term)), "%s: %s does not speak of \"%s\"", page, link,
           term);
}

// Whether newer_names.txt has the name, with a version after that of the registry.
static bool is_newer(const char *name, const char *registry)
{
    const char *definition = strstr(registry, "<name>VK_HEADER_VERSION</name>");
    const long version = definition ? strtol(definition + strcspn(definition, " "), NULL, 10) : 0;
    const Strings lines = lines_of(SOURCE_DIR "/tests/book", "newer_names.txt");
    for (size_t i = 0; i < lines.count; i++)
        if (text_ends_with(lines.items[i], format(" %s", name)))
            return strtol(lines.items[i], NULL, 10) > version;
    return false;
}

static void expect_reference(const char *page, const char *link, const char *registry)
{
    const char *file = text_after(link, REFERENCE);
    if (!file) {
        EXPECT(!strstr(link, "/refpages/") && !strstr(link, "/man/html/"),
               "%s: %s does not start with " REFERENCE, page, link);
        return;
    }
    const char *name = keep(text_slice(file, strcspn(file, ".")));
    const bool is_known = strstr(registry, format("<name>%s</name>", name)) ||
                          strstr(registry, format(" name=\"%s\"", name));
    const bool has_page = text_starts_with(name, "vk") || text_starts_with(name, "Vk") ||
                          text_starts_with(name, "VK_");
    EXPECT(has_page && text_starts_with(file + strlen(name), ".html") &&
               (is_known || is_newer(name, registry)),
           "%s: vk.xml has no %s; one of a later Vulkan goes into tests/book/newer_names.txt", page,
           file);
}

int main(int argc, char **argv)
{
    const char *registry = argc > 1 ? keep(file_read(argv[1], NULL)) : NULL;
    if (argc > 1 && !registry)
        test_cannot_run("it needs vk.xml: set VKT_VK_XML");
    Strings pages = {0};
    strings_add(&pages, SOURCE_DIR "/README.md");
    add_pages(&pages, SOURCE_DIR "/chapters");
    add_pages(&pages, SOURCE_DIR "/docs");
    for (size_t p = 0; p < pages.count; p++) {
        const Strings lines = keep_list(file_lines(pages.items[p]));
        for (size_t i = 0; i < lines.count; i++) {
            if (markdown_fence(lines.items[i])) {
                i = markdown_fence_end(&lines, i);
                continue;
            }
            const Strings links = links_of(lines.items[i]);
            for (size_t l = 0; l < links.count; l++) {
                if (registry)
                    expect_reference(pages.items[p], links.items[l], registry);
                else if (!strchr(links.items[l], ':'))
                    expect_target(pages.items[p], lines.items[i], links.items[l]);
            }
        }
    }
    strings_free(&pages);
    return test_finish();
}

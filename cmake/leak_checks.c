// Linked into programs that are built with the sanitizers, so that a leak report is about our code.
// NOLINTBEGIN(bugprone-reserved-identifier): LeakSanitizer looks for these names

const int vkt_leak_checks = 1; // what the linker is told to look for

// Once a driver is unloaded, all that its globals pointed to looks leaked, and has no name.
int dlclose(void *library)
{
    (void)library;
    return 0;
}

// The validation layer leaks records of its own. It reports a leaked Vulkan object itself.
const char *__lsan_default_suppressions(void)
{
    return "leak:libVkLayer_khronos_validation.so\n";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}

// NOLINTEND(bugprone-reserved-identifier)

// Linked into programs that are built with the sanitizers, so that a leak report is about our code.
// NOLINTBEGIN(bugprone-reserved-identifier): LeakSanitizer looks for these names

#include <stdlib.h>

const int vkt_leak_checks = 1; // what the linker is told to look for

// Once a driver is unloaded, all that its globals pointed to looks leaked, and has no name.
int dlclose(void *library)
{
    (void)library;
    return 0;
}

// The validation layer and drivers leak records of their own. A leaked Vulkan object is not missed
// for that, since the layer reports it.
#define DRIVER_LEAKS                                                                               \
    "leak:libVkLayer_\n"                                                                           \
    "leak:libvulkan_*.so\n" /* Mesa's */                                                           \
    "leak:libLLVM\n"                                                                               \
    "leak:libstdc++.so\n" /* where a stack through LLVM's `new` ends, with clang */                \
    "leak:libvk_swiftshader.so\n"                                                                  \
    "leak:libnvidia-\n"                                                                            \
    "leak:libGLX_nvidia.so\n"                                                                      \
    "leak:amdvlk\n"

// So do the libraries behind a window, which never allocate for a chapter.
#define DESKTOP_LEAKS                                                                              \
    "leak:libdbus-1.so\nleak:libudev.so\nleak:libX*.so\nleak:libxcb*.so\nleak:libxkbcommon*.so\n"  \
    "leak:libwayland-*.so\nleak:libdecor*.so\nleak:libfontconfig.so\nleak:libglib-2.0.so\n"

// SDL leaks on Wayland. It also allocates for a chapter, so a check, which sets VKT_RECORD and
// opens no window, still hears of that.
const char *__lsan_default_suppressions(void)
{
    if (getenv("WAYLAND_DISPLAY") && !getenv("VKT_RECORD"))
        return DRIVER_LEAKS DESKTOP_LEAKS "leak:libSDL*.so\n";
    return DRIVER_LEAKS DESKTOP_LEAKS;
}

// As in a check: some drivers map memory into the gap, or pair `new` with free().
__attribute__((weak)) const char *__asan_default_options(void)
{
    return "protect_shadow_gap=0:alloc_dealloc_mismatch=0:new_delete_type_mismatch=0:"
           "detect_odr_violation=0:verify_asan_link_order=0";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}

// NOLINTEND(bugprone-reserved-identifier)

// The ways into the readers that only the app and the loader take.
#ifndef VKT_FILES_DECODE_H
#define VKT_FILES_DECODE_H

#include "ktx2.h"

// What app_read_picture() gives.
bool picture_file_read(const char *path, uint32_t max_side, PictureFile *file, Problem *problem);

// As picture_load(), ktx2_is_file() and ktx2_load(), for a file's bytes in RAM. `name` is for
// messages.
bool picture_decode(const char *name, const void *bytes, size_t size, uint32_t channels,
                    uint32_t max_side, Picture *picture, Problem *problem);
bool ktx2_is_bytes(const void *bytes, size_t size);
bool ktx2_decode(const char *name, const void *bytes, size_t size, Ktx2 *ktx, Problem *problem);

#endif

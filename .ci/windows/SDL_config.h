// Stands in for the SDL_config.h of a Windows build of SDL2.
#ifndef SDL_config_h_
#define SDL_config_h_

#include "SDL_platform.h"

#include <stddef.h>
#include <stdint.h>

#define SDL_VIDEO_DRIVER_WINDOWS 1
#define SDL_DISABLE_IMMINTRIN_H 1

#endif

// What the text of the student's fragment shaders says about a wrong drawing.
#ifndef CHECKS_SHADER_H
#define CHECKS_SHADER_H

#include "state.h"

// If an input of the shader at `path`, or given NULL of any, is not what the scene puts at its
// location, makes that the finding's fault and place.
void blame_shader_input(Check *check, Finding *finding, const char *path);

// The first call of texture() that has no bias, and the sampler that it reads.
Place shader_unbiased_sample(Check *check, const char **sampler);

// Where a shader takes an element of an array of textures. An index that is computed comes before
// one that is a number.
Place shader_texture_indexing(Check *check);

#endif

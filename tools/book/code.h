// C and GLSL as coloured HTML. MkDocs colours either the language or the diff; a step needs both.
#ifndef BOOK_CODE_H
#define BOOK_CODE_H

#include "step.h"

// One column. With `is_diff`, each line is led by ' ', '-', '+' or "@@".
const char *code_listing(const Strings *lines, bool is_diff);

// Before beside after, with the lines far from a change folded away.
const char *code_side_by_side(const Change *change);

#endif

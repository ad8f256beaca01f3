#version 450

// Passes the panel's rectangles through. They arrive in clip space.

layout(location = 0) in vec2 in_position;
layout(location = 1) in vec2 in_st;
layout(location = 2) in vec4 in_colour;
layout(location = 3) in vec4 in_shape;

layout(location = 0) out vec2 st;
layout(location = 1) flat out vec4 colour;
layout(location = 2) flat out vec4 shape;

void main()
{
    gl_Position = vec4(in_position, 0, 1);
    st = in_st;
    colour = in_colour;
    shape = in_shape;
}

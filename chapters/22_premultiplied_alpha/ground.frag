#version 450

layout(location = 1) in vec3 position;
layout(location = 0) out vec4 colour;

void main()
{
    colour = vec4(vec3(position.x < 0 ? 1.0 : 0.02), 1); // white on the left, dark on the right
}

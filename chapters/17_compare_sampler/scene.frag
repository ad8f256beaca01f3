#version 450

layout(set = 0, binding = 0) uniform sampler2DShadow depths; // "Shadow": the sampler compares
layout(push_constant) uniform Constants { float reference; }; // the object's `values`
layout(location = 0) in vec2 st;
layout(location = 0) out vec4 colour;

void main()
{
    float passed = texture(depths, vec3(st, reference)); // 1 or 0, or with LINEAR a blend of four
    colour = vec4(passed, 0.6 * passed, 0.1, 1);
}
